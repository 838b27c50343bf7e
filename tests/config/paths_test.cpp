#include "config/paths.hpp"

#include <pwd.h>

#include <cstdlib>

#include "base/error.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Paths, MeanWhatTheyWouldInAShell) {
  ::setenv("UFV_TEST_PLACE", "/a b/$c", 1);
  EXPECT_EQ(expand_path("$UFV_TEST_PLACE/x"), "/a b/$c/x");
  EXPECT_EQ(expand_path("r${UFV_TEST_PLACE}x"), "r/a b/$cx");
  EXPECT_EQ(expand_path("~root/x"), Path(::getpwnam("root")->pw_dir) / "x");
  for (const char* plain : {"a/~/b", "5$", "a$/b", "a\\b", "x~"})
    EXPECT_EQ(expand_path(plain), plain);
  EXPECT_EQ(expand_path("\\~/\\$HOME"), "~/$HOME");
  for (const auto& [text, named] :
       std::vector<std::pair<std::string, std::string>>{{"$UFV_TEST_UNSET/a", "$UFV_TEST_UNSET"},
                                                        {"~nobody-at-all/a", "~nobody-at-all"},
                                                        {"$(date)", "$(date)"},
                                                        {"a`date`", "`date`"},
                                                        {"${HOME:-x}", "${HOME:-x}"},
                                                        {"${HOME", "${HOME"},
                                                        {"run$$", "$$"}}) {
    EXPECT_TRUE(says(message_of<InputError>([path = text] { expand_path(path); }), named));
  }
}

}  // namespace
}  // namespace ufv
