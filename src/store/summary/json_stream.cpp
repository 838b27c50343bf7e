// nlohmann_json reads the objects. It has no limits of its own, so they are kept on its input.
#include "store/summary/json_stream.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <istream>
#include <vector>

#include "base/error.hpp"

namespace ufv {
namespace {

/// These are some ten times what a summary has, or for the values, a pool of 150 runs.
constexpr std::size_t kMostValues = 1'000'000;
constexpr std::size_t kMostKeys = 500;
constexpr std::size_t kMostNesting = 50;

class LimitedInput final : public std::streambuf {
 public:
  explicit LimitedInput(std::streambuf& source) : source_(source) {}

 private:
  static void require_within(std::size_t count, std::size_t limit, const char* what) {
    if (count > limit) throw DamagedFile(fmt::format("it passes the limit of {} {}", limit, what));
  }

  int_type underflow() override { return source_.sgetc(); }

  int_type uflow() override {
    const int_type letter = source_.sbumpc();
    require_within(++bytes_, kMostObjectBytes, "bytes for one summary");
    if (letter == ',') require_within(++values_, kMostValues, "values");
    if (letter == ':') require_within(++keys_.back(), kMostKeys, "keys in one object");
    if (letter == '{' || letter == '[') keys_.push_back(0);
    if ((letter == '}' || letter == ']') && keys_.size() > 1) keys_.pop_back();
    require_within(keys_.size(), kMostNesting, "levels of nesting");
    return letter;
  }

  std::streambuf& source_;
  std::size_t bytes_ = 0;
  std::size_t values_ = 0;
  std::vector<std::size_t> keys_{0};  ///< The keys so far, in each object that is open.
};

}  // namespace

void for_each_object(std::streambuf& bytes, const std::function<void(const Json&)>& take) {
  constexpr std::string_view kBetweenObjects = "[], \t\r\n\xEF\xBB\xBF";
  for (;;) {
    LimitedInput input(bytes);
    while (input.sgetc() != EOF &&
           kBetweenObjects.find(static_cast<char>(input.sgetc())) != std::string_view::npos)
      input.sbumpc();
    if (input.sgetc() == EOF) return;
    Json object;
    std::istream stream(&input);
    stream >> object;
    take(object);
  }
}

}  // namespace ufv
