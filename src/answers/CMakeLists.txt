ufv_folder(answers
  SOURCES arguments.cpp coexistence.cpp critical.cpp eos.cpp graph.cpp graphs.cpp input_result.cpp
    lammps.cpp lennard_jones.cpp output.cpp pair_correlation.cpp potential.cpp
  USES store thermo)
