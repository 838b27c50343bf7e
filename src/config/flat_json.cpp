// Collects the members of a flat JSON object, and words its syntax errors.
#include "config/flat_json.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/json.hpp"
#include "base/words.hpp"
#include "config/text.hpp"

namespace ufv {
namespace {

/// Reading by events keeps repeated keys and the digits of numbers, and stops at the first nesting.
class FlatReader final : public Json::json_sax_t {
 public:
  FlatReader(std::string_view json, Fields& fields) : json_(json), fields_(fields) {}

  bool null() override { return value(""); }
  bool boolean(bool truth) override { return value(truth ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return value(std::to_string(number)); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override {
    // The lexer has put in the decimal point of the host program's locale, which may be a comma.
    std::string plain = text;
    const std::size_t point = plain.find_first_not_of("0123456789eE+-");
    if (point != std::string::npos) plain[point] = '.';
    return value(plain);
  }
  bool string(string_t& text) override { return value(text); }
  bool binary(binary_t& /*bytes*/) override { return refuse(); }
  bool start_object(std::size_t /*size*/) override { return fields_.empty() || refuse(); }
  bool end_object() override { return true; }
  bool start_array(std::size_t /*size*/) override { return refuse(); }
  bool end_array() override { return true; }
  bool key(string_t& name) override {
    fields_.emplace_back(name, "");
    return true;
  }

  bool parse_error(std::size_t number, const std::string& /*token*/,
                   const Json::exception& error) override {
    std::string cause = error.what();
    const std::size_t start = cause.find(" - ");
    cause = cause.substr(start == std::string::npos ? cause.find("] ") + 2 : start + 3);
    throw InputError("syntax error at " + text_position(json_, number - 1) + ": " +
                     cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 200)));
  }

 private:
  bool value(const std::string& text) {
    if (fields_.empty()) return refuse();
    fields_.back().second = text;
    return true;
  }
  bool refuse() const {
    throw InputError(fields_.empty() ? "it must be one object, such as {\"l\": 7}"
                                     : in_quotes(fields_.back().first) +
                                           " must be a number or a word; values do not nest");
  }

  std::string_view json_;
  Fields& fields_;
};

}  // namespace

Fields parse_flat_object(std::string_view json) {
  Fields fields;
  FlatReader reader(json, fields);
  Json::sax_parse(json, &reader);
  return fields;
}

}  // namespace ufv
