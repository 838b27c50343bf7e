ufv_folder(questions
  SOURCES coefficients/citation.cpp coefficients/coefficients.cpp coefficients/convergence.cpp
    coefficients/paper_table.cpp coefficients/zeros.cpp fluid/coexistence.cpp fluid/critical.cpp
    fluid/eos.cpp fluid/eos_report.cpp fluid/lammps.cpp fluid/lennard_jones.cpp
    fluid/pair_correlation.cpp fluid/potential.cpp fluid/reference.cpp graphs/graph.cpp
    graphs/graphs.cpp report/joined.cpp report/number.cpp report/queried_result.cpp
    report/report.cpp
  USES phases store)
# An answer spends its time in the libraries that this one calls. So less optimisation costs it
# nothing, and this folder compiles in half the time.
target_compile_options(ufv_questions PRIVATE -O1)
