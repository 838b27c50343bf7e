#include "app/brief_view.hpp"

#include <regex>

#include "support.hpp"

namespace ufv {
namespace {

TEST(BriefView, ShowsTheDigitsThatTheErrorAllows) {
  EXPECT_EQ(with_error(1.77080412, 0.00046), "1.7708 ± 0.0005");
  EXPECT_EQ(with_error(1.77080412, 0.0012), "1.7708 ± 0.0013");
  EXPECT_EQ(with_error(-23.4, 31), "-20 ± 40");
  EXPECT_EQ(with_error(-0.0001, 0.3), "0.0 ± 0.4");
  EXPECT_EQ(with_error(2.5e11, 3e7), "(2.5000 ± 0.0003)e11");
  EXPECT_EQ(with_error(1, 0), "1");
  EXPECT_EQ(with_error(1.23456, NAN), "1.23 ± ?");
}

TEST(BriefView, NeverShowsLessThanTheWholeError) {
  Random random(91);
  const std::regex form(R"(\(?(\S+) ± ([0-9.]+)\)?(e\S+)?)");
  for (int trial = 0; trial < 3000; ++trial) {
    const double value =
        random.between(-999'999'999, 999'999'999) * std::pow(10, random.between(-30, 20));
    const double error =
        std::abs(value) * random.between(1, 99) * std::pow(10, random.between(-13, 1));
    const std::string text = with_error(value, error);
    std::smatch parts;
    ASSERT_TRUE(std::regex_match(text, parts, form)) << text;
    const double shown = std::stod(parts.str(1) + parts.str(3));
    const double shown_error = std::stod(parts.str(2) + parts.str(3));
    EXPECT_LE(std::abs(shown - value) + error, shown_error * (1 + 1e-7)) << text;
    EXPECT_LE(shown_error, 2 * error + 2e-6 * std::abs(value)) << text;
  }
}

}  // namespace
}  // namespace ufv
