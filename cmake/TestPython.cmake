# Finds the Python that runs the tests, and has the package built for that one.
# The first python3 on the PATH is often not the one that has the system's packages.
set(candidates python3 /usr/bin/python3)
foreach(python IN LISTS candidates)
  execute_process(COMMAND ${python} -c "import pytest, h5py, sympy, matplotlib"
    RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(NOT failed)
    set(UFV_PYTHON ${python} CACHE STRING "A Python with pytest, h5py, sympy and matplotlib")
    break()
  endif()
endforeach()
if(NOT UFV_PYTHON)
  message(FATAL_ERROR "The tests need a python3 with pytest, h5py, sympy and matplotlib")
endif()

find_program(Python_EXECUTABLE "${UFV_PYTHON}")
