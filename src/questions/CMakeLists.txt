ufv_folder(questions
  SOURCES by_order.cpp citation.cpp coefficients.cpp coexistence.cpp compare.cpp compare_report.cpp
    convergence.cpp critical.cpp eos.cpp eos_report.cpp graph.cpp graphs.cpp lammps.cpp lennard_jones.cpp number.cpp
    pair_correlation.cpp paper_table.cpp potential.cpp queried_result.cpp reference.cpp report.cpp
    status.cpp verify.cpp zeros.cpp
  USES phases store)
