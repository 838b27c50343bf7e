ufv_folder(questions LIGHTLY_OPTIMISED
  SOURCES coefficients/citation.cpp coefficients/coefficients.cpp coefficients/convergence.cpp
    coefficients/paper_table.cpp coefficients/zeros.cpp fluid/coexistence.cpp fluid/critical.cpp
    fluid/eos.cpp fluid/eos_report.cpp fluid/lammps.cpp fluid/lennard_jones.cpp
    fluid/pair_correlation.cpp fluid/potential.cpp fluid/reference.cpp graphs/graph.cpp
    graphs/graphs.cpp report/joined.cpp report/number.cpp report/queried_result.cpp
    report/report.cpp
  USES phases store)
