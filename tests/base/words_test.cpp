#include "base/words.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Words, TextStaysTextInCsv) {
  EXPECT_EQ(csv_field("-1.5e-3"), "-1.5e-3");
  EXPECT_EQ(csv_field("a,\"b\""), "\"a,\"\"b\"\"\"");
  EXPECT_EQ(csv_field("=SUM(A1)"), "'=SUM(A1)");
  EXPECT_EQ(csv_field("-cmd"), "'-cmd");
}

}  // namespace
}  // namespace ufv
