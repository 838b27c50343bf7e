ufv_folder(thermo
  SOURCES artefacts.cpp branches.cpp bridge.cpp chain_family.cpp chain_series.cpp chain_solver.cpp
    chebyshev.cpp corrected_chain.cpp dense_limit.cpp discriminant.cpp equation_of_state.cpp
    fixed_point.cpp fluid.cpp integral_equation.cpp lennard_jones.cpp pade.cpp pair_correlation.cpp
    phases.cpp potential.cpp potential_table.cpp radial_transform.cpp real.cpp reference_formula.cpp
    series_terms.cpp structure.cpp verdicts.cpp virial_series.cpp
  USES coefficients
  PUBLIC MPFR::MPFR Boost::boost Eigen3::Eigen)
# These need neither Eigen nor Boost, and compile in a moment.
set_source_files_properties(chebyshev.cpp corrected_chain.cpp dense_limit.cpp series_terms.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
