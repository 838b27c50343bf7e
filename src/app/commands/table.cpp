#include "app/commands/commands.hpp"
#include "app/source.hpp"
#include "series/coefficients.hpp"

namespace ufv {
namespace {

int run(const Arguments& arguments) {
  const Source source(arguments, Source::Need::coefficients);
  const int digits = arguments.has("--digits")
                         ? arguments.whole("--digits", 1, source.problem().max_digits())
                         : source.digits();
  const Rationals attractions = arguments.has("--A") ? source.attractions() : Rationals();
  Sheet sheet = source.sheet();
  std::vector<bool> stable;
  for (const Rational& A : attractions) {
    require_whole(source.problem(), source.order(), A);
    stable.push_back(source.note_stability(sheet, A));
  }

  for (int l = 2; l <= source.order(); ++l) {
    const Coefficients coefficients(source.problem(), source.table(), l, source.d());
    if (attractions.empty()) {
      int k = 0;
      for (const std::string& value : coefficients.decimals(digits))
        sheet.rows.push_back({l, k++, value});
    }
    for (std::size_t i = 0; i < attractions.size(); ++i) {
      sheet.rows.push_back(
          {l, attractions[i], coefficients.decimal_at(attractions[i], digits), bool{stable[i]}});
    }
  }
  if (attractions.empty()) {
    sheet.columns = {"l", "k", "value"};
    sheet.notes = {"The value is B*(l,k), the coefficient of A^k in B*_l = B_l / v0^(l-1)."};
  } else {
    sheet.columns = {"l", "A", "value", "stable"};
    sheet.notes = {"The value is B*_l(A) = B_l / v0^(l-1)."};
  }
  sheet.print(arguments);
  return 0;
}

}  // namespace

Command table_command() {
  return {
      "table", "The coefficients B*(l,k), or B*_l(A) at a given A", "uf-virial table --A 0.4259",
      with_formats(with_source(
          {kOptionA, kOptionOrder, {"--digits", "Significant digits (default: the run's own)"}})),
      run};
}

}  // namespace ufv
