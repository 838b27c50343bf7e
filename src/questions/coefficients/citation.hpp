// What to cite, and a paragraph for a methods section on how the digits in use were made.
#pragma once

#include "questions/report/queried_result.hpp"

namespace ufv {

struct Citation {
  Remarks remarks;
  /// The entries for the model's papers and for this software. CITATION.cff has the same facts.
  std::string bibtex;
  /// It is LaTeX on one line, and cites those entries.
  std::string methods;

  std::string text() const { return bibtex + "\n" + methods + "\n"; }
};

Citation cite(const QueriedResult& queried, std::optional<int> order);
Report report(const Citation& citation);

}  // namespace ufv
