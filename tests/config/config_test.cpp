#include "base/error.hpp"
#include "support.hpp"

namespace ufv {
namespace {

using namespace std::string_literals;

std::string refusal(const std::string& config) {
  return message_of<InputError>([&] { parse_config(config); });
}

std::string widened(const std::string& ascii, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char letter : ascii) {
    const std::string zeros(width - 1, '\0');
    bytes += big_endian ? zeros + letter : letter + zeros;
  }
  return bytes;
}

TEST(Config, IsReadAsPeopleSaveIt) {
  const std::string clean = R"({"l": 7, "model": "two-gaussian", "range_ratio": "11/10"})";
  const std::string expected = config_text(problem_of(clean), 30);
  for (
      const std::string& saved :
      {"\xEF\xBB\xBF" + clean, clean + "\r\n\x1A", "// caf\u00E9\r" + clean,
       "# \"a\"\r\n/* b\n */" + clean + "// end",
       R"({"L": "7", "Model": "Two_Gaussian", "Range-Ratio": 1.1, "ENGINE": "Partition",})"s,
       R"({" l ": 7.0, "model": "two gaussian", "range_ratio": "1.10", "k_max": null, "d": 3e0})"s,
       "{\u201Cl\u201D:\u00A07, \u201Cmodel\u201D: \u201Ctwo-gaussian\u201D, \"range_ratio\": 1.1}"s}) {
    EXPECT_EQ(config_text(problem_of(saved), 30), expected) << saved;
  }
}

TEST(Config, KeepsTheUsersText) {
  const std::string folder = "r\u00E9sultats // #1 /* \u201Cx\u201D, }";
  EXPECT_EQ(parse_config(R"({"l": 2, "output": ")" + folder + "\"}").output, folder);
}

TEST(Config, InAnotherEncodingIsRefusedAndNotGuessedAt) {
  const std::string clean = R"({"l": 7})";
  for (const std::string& saved :
       {"\xFF\xFE" + widened(clean, 2, false), widened(clean, 2, true), widened(clean, 4, false),
        "{\"l\": 2, \"output\": \"caf\xE9\"}"s, "// \xC3\n" + clean})
    EXPECT_TRUE(says(refusal(saved), "not text in UTF-8. Choose that encoding"));
}

TEST(Config, NamesTheCauseOfARefusal) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "empty"},
      {"{}", "\"l\""},
      {"[7]", "one object"},
      {"{\r\n  /* \u00E9 */ \"l\" 7}", "line 2, column 15"},
      {R"({"l": 7)", "line 1, column 8"},
      {R"({"l": 7} x)", "line 1, column 10"},
      {R"({"l": 7, "digts": 5})", "nearest known one is \"digits\""},
      {R"({"l": 7, "checkpoint": 5})", "\"checkpoint_seconds\""},
      {R"({"l": 7, "L": 8})", "twice"},
      {R"({"l": 7, "output": null})", "a folder's name"},
      {R"({"l": 7, "d": null})", "whole number"},
      {"```json\n{\"l\": 7}\n```", "remove the ```"},
      {R"({"l": 7.5})", "whole number"},
      {R"({"l": 7.0000000000000000000001})", "whole number"},
      {R"({"l": true})", "whole number"},
      {R"({"l": 4294967303})", "limit"},
      {R"({"l": 1e999})", "line 1"},
      {R"({"l": 11})", "from 2 to 10"},
      {R"({"l": 14, "k_max": 0})", "from 2 to 13"},
      {R"({"l": 7, "d": 0})", "from 1 to 100"},
      {R"({"l": 7, "d": 101})", "from 1 to 100"},
      {R"({"l": 7, "k_max": -1})", "k_max"},
      {R"({"l": 7, "digits": 1001})", "from 1 to 1000"},
      {R"({"l": 7, "engine": "direct"})", "from 2 to 6 with the direct engine"},
      {R"({"l": 7, "engine": "fast"})", "the choices are"},
      {R"({"l": 7, "p": 2})", "only to the scaled model"},
      {R"({"l": 7, "model": "scaled"})", "needs the key \"p\""},
      {R"({"l": 7, "model": "two-gaussian", "range_ratio": 0})", "above 0"},
      {R"({"l": 7, "max_seconds": 0})", "seconds"},
      {R"({"l": 7, "output": "C:\temp"})", "control characters"},
      {R"({"l": )" + std::string(500'000, '['), "do not nest"},
      {"{\"l\": 7}\0{"s, "not text in UTF-8"},
      {"\xFF\xFE{", "not text"}};
  for (const auto& [config, cause] : cases) EXPECT_TRUE(says(refusal(config), cause));
}

}  // namespace
}  // namespace ufv
