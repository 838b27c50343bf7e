#include "config/times.hpp"

#include "base/error.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Times, AreReadAsSlurmWritesThem) {
  const std::vector<std::pair<std::string, double>> cases{
      {"90", 90},          {"5e-1", 0.5},         {"5e\u22121", 0.5}, {"30:15", 1815},
      {"01:30:00", 5400},  {"100:00:00", 360000}, {"2-12", 216000},   {"2\u201312", 216000},
      {"2-12:30", 217800}, {"1-00:00:01", 86401}, {" 0:01.5 ", 1.5},  {"1e9", 1e9}};
  for (const auto& [text, seconds] : cases) EXPECT_EQ(parse_seconds("t", text), seconds) << text;
  for (const char* bad : {"", ":", "1:", "1:2:3:4", "-5", "1-", "1--2", "1:-2", "0:00", "1-2-3",
                          "1h", "99999-0", "1:1e3"}) {
    EXPECT_THROW(parse_seconds("t", bad), InputError) << bad;
  }
  EXPECT_EQ(
      parse_config(R"({"l": 3, "max_seconds": "1:00", "checkpoint_seconds": "0:30"})").max_seconds,
      60);
  EXPECT_FALSE(parse_config(R"({"l": 3, "max_seconds": "UNLIMITED"})").max_seconds);
}

}  // namespace
}  // namespace ufv
