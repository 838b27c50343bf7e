ufv_folder(phases LIGHTLY_OPTIMISED
  SOURCES artefacts.cpp branches.cpp critical_verdicts.cpp error_propagation.cpp fluid.cpp perturbed_points.cpp
    resummed_loop.cpp series_phases.cpp verdicts.cpp
  USES thermo)
