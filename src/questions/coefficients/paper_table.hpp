// The coefficients as a paper prints them: k against l as in the paper's Table 2, or l against A.
#pragma once

#include "questions/coefficients/coefficients.hpp"

namespace ufv {

struct PaperTable {
  std::string text;
  std::vector<std::string> warnings;
};

/// Several results give l against d, at one A. `format` is "latex" or "markdown". Without a number
/// of digits in the request, it takes seven, or as many more as a sum over k needs. The LaTeX needs
/// no package, and is divided into parts that each fit a page of the class `article`.
PaperTable paper_table(const std::vector<QueriedResult>& results, TableRequest request,
                       const std::string& format);

}  // namespace ufv
