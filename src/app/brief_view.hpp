// The default view of an answer: what a person needs of it, within 100 columns.
#pragma once

#include <string>

#include "questions/report/report.hpp"

namespace ufv {

/// The report's remarks must have been spelled for the command line.
std::string brief_view(const Report& report);

/// Returns text such as "1.7708 ± 0.0005", with the digits that the error allows, and seven at
/// most. The error that is shown includes the rounding of the value.
std::string with_error(double value, double error);

/// Returns a fact or a cell as text, which is empty if it is not known.
std::string text_of(const Fact::Value& value, int digits);
std::optional<Fact::Value> cell_of(const Column& column, std::size_t row);

}  // namespace ufv
