// The flags that several subcommands share, and the parts of a request that they give.
#pragma once

#include "app/program.hpp"
#include "load/sources.hpp"
#include "questions/report/queried_result.hpp"

namespace ufv {

inline const Option kOptionFrom{"--from",
                                "The folder of a finished run (default: the shipped values)"};
inline const Option kOptionKT{"--kT", "kT in your unit of energy"};
inline const Option kOptionA{"--A", "The attraction: a value, a list a,b,c, or first:last:step"};
inline const Option kOptionOrder{
    "--order",
    "The highest order used (default: a run's own, or the highest shipped one that is proven)"};
inline const Option kOptionMethod{"--method",
                                  "series or resummed (default: resummed, wherever it applies)"};
inline const Option kOptionLengthA{"--a", "The range a, in your unit of length"};
inline const Option kOptionSigma{"--sigma", "LAMMPS's sigma = sqrt(2) a, in place of --a"};

/// Returns `options` followed by --from and --d.
std::vector<Option> with_input_options(std::vector<Option> options);

/// Returns the data that is installed with this program.
ShippedData shipped_data();

/// These open the run that --from names, or else the shipped one. The last needs only its model.
QueriedResult coefficients_from(const Arguments& arguments);
QueriedResult integers_from(const Arguments& arguments);
QueriedResult pair_correlation_from(const Arguments& arguments);
QueriedResult model_from(const Arguments& arguments);
/// This one takes a list or a range for --d too.
std::vector<QueriedResult> each_dimension_from(const Arguments& arguments);

Approach approach_from(const Arguments& arguments);
Units units_from(const Arguments& arguments);

}  // namespace ufv
