// Writes a summary as JSON with a checksum, and reads it back.
#include "store/summary_file.hpp"

#include <fmt/format.h>
#include <zlib.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cctype>

#include "base/error.hpp"
#include "config/config.hpp"
#include "config/paths.hpp"
#include "config/text.hpp"
#include "store/find_run.hpp"
#include "store/pool.hpp"

namespace ufv {
namespace {

/// The newest format. A summary that has nothing but what an older format holds keeps that number.
constexpr int kSummaryFormat = 3;
constexpr std::string_view kSummaryKind = "uf-virial summary";
/// No single summary is longer than this, so its kind stands within so many bytes of a file.
constexpr std::size_t kMostSummaryBytes = 1 << 22;
/// The parts of an estimated error are kept to this many digits.
constexpr int kErrorDigits = 12;
/// The covariance needs twice as many, since a cancellation between the k enters it squared.
constexpr int kCovarianceDigits = 24;

std::string fixed_point_text(const Integer& value, int places) {
  if (value == 0) return "0";
  std::string digits = Integer(abs(value)).get_str();
  digits.insert(0, std::max<std::ptrdiff_t>(0, places + 1 - std::ssize(digits)), '0');
  return (value < 0 ? "-" : "") + digits.insert(digits.size() - places, ".");
}

/// A misplaced point does not survive the checksum, which is taken of the text as we would write
/// it.
Integer from_fixed_point(std::string text) {
  std::erase(text, '.');
  return Integer(text, 10);
}

Rational from_fraction(const std::string& text) {
  const std::size_t slash = text.find('/');
  const Integer below(slash == std::string::npos ? "1" : text.substr(slash + 1), 10);
  check(below > 0, "a fraction has no denominator");
  return ratio(Integer(text.substr(0, slash), 10), below);
}

Rational from_scientific(const std::string& text) {
  const std::size_t e = text.find('e');
  check(text.size() < 40 && (e == std::string::npos || text.size() - e <= 6),
        "a number is too long");
  return from_decimal({text}).middle;
}

Json scientific_list(const Rationals& values, int digits) {
  Json list = Json::array();
  for (const Rational& value : values) list.push_back(to_decimal(value, digits));
  return list;
}

Rationals from_scientific_list(const Json& list) {
  Rationals values;
  for (const Json& text : list) values.push_back(from_scientific(text));
  return values;
}

Json order_json(int l, const OrderShare& order) {
  Json json{{"l", l}, {"labelled", order.labelled.get_str()}};
  if (order.signed_trees) json["signed_trees"] = order.signed_trees->get_str();
  json["places"] = order.places;
  json["error"] = order.error.get_str();
  for (const Integer& value : order.values)
    json["shares"].push_back(fixed_point_text(value, order.places));
  for (const Integer& print : order.fingerprints) json["fingerprints"].push_back(print.get_str(16));
  for (const ErrorSums::Rounding& error : order.errors.rounding) {
    json["bias"].push_back(to_decimal(error.bias, kErrorDigits));
    json["variance"].push_back(to_decimal(error.variance, kErrorDigits));
    json["margin"].push_back(to_decimal(error.margin, kErrorDigits));
  }
  if (!order.errors.covariance.empty())
    json["covariance"] = scientific_list(order.errors.covariance, kCovarianceDigits);
  for (const auto& [stratum, changes] : order.errors.last_changes) {
    const std::string depth = stratum.depth == 0 ? "" : fmt::format(",{}", stratum.depth);
    json["last_changes"][std::to_string(stratum.edges) + depth] =
        scientific_list(changes, kErrorDigits);
  }
  return json;
}

OrderShare order_from(const Json& json, int most_places) {
  OrderShare order;
  order.labelled = from_fraction(json.at("labelled"));
  if (json.contains("signed_trees")) order.signed_trees = from_fraction(json["signed_trees"]);
  order.places = std::clamp(json.at("places").get<int>(), 0, most_places);
  order.error = Integer(json.at("error").get<std::string>(), 10);
  for (const Json& share : json.at("shares")) order.values.push_back(from_fixed_point(share));
  for (const Json& print : json.value("fingerprints", Json::array()))
    order.fingerprints.emplace_back(print.get<std::string>(), 16);
  for (std::size_t k = 0; json.contains("bias") && k < json["bias"].size(); ++k) {
    order.errors.rounding.push_back({from_scientific(json["bias"].at(k)),
                                     abs(from_scientific(json.at("variance").at(k))),
                                     abs(from_scientific(json.at("margin").at(k)))});
  }
  order.errors.covariance = from_scientific_list(json.value("covariance", Json::array()));
  const Json changes = json.value("last_changes", Json::object());
  for (const auto& [name, list] : changes.items()) {
    const std::size_t comma = name.find(',');
    const int depth = comma == std::string::npos ? 0 : std::stoi(name.substr(comma + 1));
    order.errors.last_changes[{std::stoi(name), depth}] = from_scientific_list(list);
  }
  return order;
}

int format_of(const ShardSummary& summary) {
  if (summary.pool || summary.problem.is_multilevel()) return 3;
  for (const auto& [l, order] : summary.orders) {
    for (const auto& [stratum, changes] : order.errors.last_changes) {
      if (stratum.depth != 0) return 3;
    }
  }
  const int l = summary.problem.l;
  const bool is_newer = summary.problem.is_sampled() || summary.provenance.has_newer_fields() ||
                        summary.orders.at(l).places != format_1_places(summary.problem, l);
  return is_newer ? 2 : 1;
}

Json summary_json(const ShardSummary& summary);
ShardSummary summary_from(const Json& json);

Json pool_json(const Pool& pool) {
  Json json{{"parts", Json::array()}, {"proven", Json::object()}, {"proven_runs", Json::array()}};
  for (const auto& [run, lowest_order] : pool.parts)
    json["parts"].push_back({{"lowest_order", lowest_order}, {"run", summary_json(run)}});
  for (const auto& [l, order] : pool.proven) json["proven"][std::to_string(l)] = order.decimals;
  for (const Origin& run : pool.proven_runs) {
    json["proven_runs"].push_back({{"lowest_order", run.lowest_order},
                                   {"config", Json::parse(run.config)},
                                   {"provenance", Json::parse(run.provenance)}});
  }
  return json;
}

Pool pool_from(const Json& json) {
  Pool pool;
  for (const Json& part : json.at("parts")) {
    const ShardSummary& run =
        pool.parts.emplace_back(Pool::Part{summary_from(part.at("run")), part.at("lowest_order")})
            .run;
    check(run.is_result() && run.problem.is_sampled() && !run.pool,
          "a part of its pool is no whole run of the sampled engine");
  }
  for (const auto& [l, decimals] : json.at("proven").items())
    pool.proven[std::stoi(l)].decimals = decimals.get<std::vector<std::string>>();
  for (const Json& run : json.at("proven_runs"))
    pool.proven_runs.push_back(origin_from(run, run.at("lowest_order")));
  check(!pool.parts.empty(), "its pool is empty");
  return pool;
}

Json summary_json(const ShardSummary& summary) {
  Json json{{"kind", kSummaryKind},
            {"format", format_of(summary)},
            {"config", config_json(summary.problem, summary.digits)},
            {"shard",
             {{"index", summary.shard.index},
              {"count", summary.shard.count},
              {"division", fmt::format("{:x}", summary.shard.plan)}}},
            {"provenance", summary.provenance.json()},
            {"divided_graphs", fmt::format("{:x}", summary.divided_graphs.value())}};
  for (const auto& [l, order] : summary.orders) json["orders"].push_back(order_json(l, order));
  if (summary.pool) json["pool"] = pool_json(*summary.pool);
  const std::string line = json_line(json);
  json["crc32"] = crc32_z(0, reinterpret_cast<const Bytef*>(line.data()), line.size());
  return json;
}

ShardSummary summary_from(const Json& json) {
  const Config config = parse_config(json_line(json.at("config")));
  check(!config.problem.is_symbolic(), "it has no dimension");
  const Json& shard = json.at("shard");
  const auto hexadecimal = [](const Json& text) {
    return std::stoull(text.get<std::string>(), nullptr, 16);
  };
  ShardSummary summary{config.problem,
                       config.digits,
                       {shard.at("index"), shard.at("count"), hexadecimal(shard.at("division"))},
                       Provenance::from_json(json.at("provenance")),
                       {},
                       Checksum(hexadecimal(json.at("divided_graphs")))};
  check(1 <= summary.shard.index && summary.shard.index <= summary.shard.count &&
            summary.shard.count <= kMaxShards,
        "there is no such shard");
  if (json.contains("pool")) summary.pool = std::make_shared<const Pool>(pool_from(json["pool"]));
  for (int l = 2; l <= summary.problem.l && !summary.pool; ++l)
    summary.orders[l] = order_from(json.at("orders").at(l - 2), summary_places(summary.problem, l));
  // The order of the keys, and whether 2.0 is written as 2, make no difference to this.
  check(nlohmann::json(summary_json(summary)) == nlohmann::json(json),
        "its checksum does not match");
  summary.verify();
  return summary;
}

/// Calls take(json) for each summary in the text, and keeps none of them. They may be one object,
/// or an array of them. Objects that merely follow one another, as `cat` leaves them, are made an
/// array.
template <class Take>
void for_each_summary(std::string text, const Take& take) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && text[first] == '{') {
    // No text of ours has braces, so a brace that follows a closing one begins the next object.
    std::string array = "[";
    char last = 0;
    for (const char letter : text) {
      if (letter == '{' && last == '}') array += ',';
      if (std::isspace(static_cast<unsigned char>(letter)) == 0) last = letter;
      array += letter;
    }
    text = array + ']';
  }
  const auto on_event = [&](int depth, Json::parse_event_t event, const Json& value) {
    check(depth < 13, "its values are nested too deeply");
    if (event != Json::parse_event_t::object_end || depth != 1) return true;
    take(value);
    return false;
  };
  check(Json::parse(text, on_event).empty(), "it holds something other than summaries");
}

std::vector<ShardSummary> parse_summaries(std::string bytes, const std::string& name) {
  require_input(!is_packed(bytes), fmt::format("{} {}", name, kUnpackHint));
  std::vector<ShardSummary> summaries;
  int format = 0;
  try {
    for_each_summary(decode_text(std::move(bytes)), [&](const Json& json) {
      format = std::max<int>(format, json.at("format"));
      if (format <= kSummaryFormat) summaries.push_back(summary_from(json));
    });
    check(format > 0, "it holds no summary");
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw DamagedFile(name + " is damaged: " + error.what());
  }
  require_input(format <= kSummaryFormat,
                fmt::format("{} has format {}, which needs a newer uf-virial", name, format));
  return summaries;
}

ShardSummary only_one(std::vector<ShardSummary> summaries, const std::string& name) {
  require_input(
      summaries.size() == 1,
      fmt::format("{} holds {} summaries; `uf-virial merge` joins them", name, summaries.size()));
  return std::move(summaries[0]);
}

/// A summary may replace one of the same shard, and a pool one whose runs it has all.
void require_superseded(const ShardSummary& old, const ShardSummary& fresh, const Path& file) {
  if (!old.pool && !fresh.pool) {
    const std::string difference = old.overview().difference_from(fresh.problem, fresh.shard);
    return require_input(difference.empty(),
                         file.string() + " is the summary of another run or shard: it has " +
                             difference + ". Choose another name");
  }
  const std::vector<Origin> kept = fresh.origins();
  for (const Origin& run : old.origins()) {
    const auto is_same = [&](const Origin& other) { return other.config == run.config; };
    require_input(old.is_result() && std::any_of(kept.begin(), kept.end(), is_same),
                  file.string() + " holds a run that would be lost: " + run.config +
                      ". Pool it too, or choose another name");
  }
}

}  // namespace

// A sampled summary has thousands of numbers, and a line for each would nearly double its size.
std::string summary_text(const ShardSummary& summary) {
  const Json json = summary_json(summary);
  return summary.problem.is_sampled() ? json_line(json) + "\n" : json_page(json);
}

ShardSummary parse_summary(std::string bytes, const std::string& name) {
  return only_one(parse_summaries(std::move(bytes), name), name);
}

std::vector<ShardSummary> read_summaries(const Path& file) {
  return parse_summaries(read_file(file), file.string());
}

ShardSummary read_summary(const Path& file) {
  return only_one(read_summaries(file), file.string());
}

bool has_summary_text(const Path& file) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  if (error || has_our_header(file)) return false;
  std::string start = read_start(file, std::min<std::uintmax_t>(size, kMostSummaryBytes));
  if (is_packed(start)) return false;
  std::erase(start, '\0');  // It may be in UTF-16 or UTF-32.
  return start.find(fmt::format("\"{}\"", kSummaryKind)) != std::string::npos;
}

bool is_packed(std::string_view start) {
  // These are the marks of gzip, zip, bzip2, xz and zstd, and that of tar further in.
  constexpr std::array<std::string_view, 5> kMarks{"\x1f\x8b", "PK\x03\x04", "BZh", "\xfd\x37zXZ",
                                                   "\x28\xb5\x2f\xfd"};
  return std::any_of(kMarks.begin(), kMarks.end(),
                     [&](std::string_view mark) { return start.starts_with(mark); }) ||
         (start.size() > 262 && start.substr(257, 5) == "ustar");
}

void save_summary(const Path& file, const ShardSummary& summary) {
  require_input(!file.empty() && !std::filesystem::is_directory(file),
                "a summary needs the name of a file, not the folder \"" + file.string() + "\"");
  if (has_summary_text(file)) {
    try {
      require_superseded(read_summary(file), summary, file);
    } catch (const DamagedFile&) {  // NOLINT(bugprone-empty-catch): writing it anew is the cure.
    }
  } else if (file.filename() != kSummaryFile) {
    require_no_run_file(file);
  }
  write_output(file, summary_text(summary));
}

std::optional<Path> find_summary(const Path& place) {
  namespace fs = std::filesystem;
  Path path = with_home(place);
  std::error_code error;
  const bool is_printed = path.filename() == kJsonFile || path.filename() == kCsvFile;
  if (is_printed || fs::is_directory(path, error)) {
    const Path folder = is_printed ? path.parent_path() : path;
    if (fs::exists(folder / kResultFile, error) || fs::exists(folder / kShardFile, error) ||
        !fs::exists(folder / kSummaryFile, error))
      return std::nullopt;
    return folder / kSummaryFile;
  }
  const std::string name = path.filename().string();
  const bool has_our_name =
      name.starts_with("summary") && name.ends_with(".json") && fs::exists(path, error);
  if (has_our_name || fs::is_fifo(path, error) || has_summary_text(path)) return path;
  return std::nullopt;
}

std::vector<ShardSummary> summaries_of(const Path& place) {
  if (const auto file = find_summary(place)) return read_summaries(*file);
  const Loaded<RunState> loaded = load_run(place);
  require_input(loaded.contents.is_finished(),
                fmt::format("shard {} in {} is not finished; run uf-virial-mpi again",
                            loaded.contents.shard.name(), place.string()));
  return {summarise(loaded.contents)};
}

ShardSummary summary_of(const Path& place, std::optional<std::uint64_t> index) {
  std::vector<ShardSummary> summaries = summaries_of(place);
  std::erase_if(summaries,
                [&](const ShardSummary& one) { return index && one.shard.index != index; });
  return only_one(std::move(summaries), place.string());
}

std::string summary_name(const Shard& shard) {
  return fmt::format("summary-{}-of-{}.json", shard.index, shard.count);
}

}  // namespace ufv
