// The questions that the command line, the library and Python can all ask. Each has one file.
#pragma once

#include "answers/input_result.hpp"

namespace ufv {

Output potential_answer(const Arguments& arguments, const InputResult& input);
Output eos_answer(const Arguments& arguments, const InputResult& input);
Output pair_correlation_answer(const Arguments& arguments, const InputResult& input);
Output critical_answer(const Arguments& arguments, const InputResult& input);
Output coexistence_answer(const Arguments& arguments, const InputResult& input);
Output lennard_jones_answer(const Arguments& arguments, const InputResult& input);
Output graphs_answer(const Arguments& arguments);
Output graph_answer(const Arguments& arguments);

/// Returns the text of the table. Its warnings are comments in it, and are also added to
/// `warnings`.
std::string lammps_table(const Arguments& arguments, const InputResult& input,
                         std::vector<std::string>& warnings);

}  // namespace ufv
