// The result that a subcommand works on, and the options that choose it.
#pragma once

#include "answers/input_result.hpp"
#include "app/program.hpp"

namespace ufv {

/// Returns `options` followed by --from and --d.
std::vector<Option> with_input_options(std::vector<Option> options);

inline const Option kOptionFrom{"--from",
                                "The folder of a finished run (default: the shipped d = 3 table)"};
inline const Option kOptionKT{"--kT", "kT in your unit of energy (default 1)"};
inline const Option kOptionA{"--A", "The attraction: a value, a list a,b,c, or first:last:step"};
inline const Option kOptionOrder{"--order", "The highest order used (default: all that there are)"};
inline const Option kOptionMethod{
    "--method", "series or resummed (default: series with --order, else the best)"};
inline const Option kOptionLengthA{"--a", "The range a, in your unit of length"};
inline const Option kOptionSigma{"--sigma", "LAMMPS's sigma = sqrt(2) a, in place of --a"};

/// Opens the run that --from names, or else a shipped one.
InputResult find_input(const Arguments& arguments, InputResult::Need need);

}  // namespace ufv
