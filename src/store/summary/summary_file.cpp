// Writes a summary as JSON with a checksum, and reads it back.
#include "store/summary/summary_file.hpp"

#include <fmt/format.h>
#include <zlib.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <sstream>

#include "base/error.hpp"
#include "config/config.hpp"
#include "config/paths.hpp"
#include "store/folder/find_run.hpp"
#include "store/summary/json_stream.hpp"
#include "store/summary/pool.hpp"

namespace ufv {
namespace {

/// The newest format. A summary that has nothing but what an older format holds keeps that number.
constexpr int kSummaryFormat = 3;
constexpr std::string_view kSummaryKind = "uf-virial summary";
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
  if (summary.pool || summary.problem.is_multilevel() ||
      (summary.problem.has_error_bounds() && summary.problem.l > 10))
    return 3;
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

std::vector<ShardSummary> parse_summaries(std::streambuf& bytes, const std::string& name) {
  std::vector<ShardSummary> summaries;
  int format = 0;
  try {
    for_each_object(bytes, [&](const Json& json) {
      format = std::max<int>(format, json.at("format"));
      if (format <= kSummaryFormat) summaries.push_back(summary_from(json));
    });
    check(format > 0, "it holds no summary");
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const Json::parse_error& error) {
    // A file of another kind fails within the first of its keys.
    // The end of the parser's message repeats the file's bytes, which need not be text.
    const std::string_view cause = error.what();
    throw DamagedFile(fmt::format("{} is damaged: {}{}", name,
                                  cause.substr(0, cause.find("; last read")),
                                  error.byte < 8 ? fmt::format(". {}", kUnpackHint) : ""));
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

ShardSummary parse_summary(const std::string& text, const std::string& name) {
  std::stringbuf bytes(text);
  return only_one(parse_summaries(bytes, name), name);
}

std::vector<ShardSummary> read_summaries(const Path& file) {
  std::filebuf bytes;
  if (bytes.open(file, std::ios::in) == nullptr)
    throw InputError(fmt::format("cannot read {}: {}", file.string(), std::strerror(errno)));
  return parse_summaries(bytes, file.string());
}

ShardSummary read_summary(const Path& file) {
  return only_one(read_summaries(file), file.string());
}

void require_replaceable(const Path& file, const ShardSummary& summary) {
  if (!has_contents(file)) return;
  const auto refusal = [&](const std::exception& cause) {
    return InputError(
        fmt::format("{} is not one whole summary, and is not written over. Move it, or choose "
                    "another name ({})",
                    file.string(), cause.what()));
  };
  std::vector<ShardSummary> old;
  try {
    old.push_back(read_summary(file));
  } catch (const DamagedFile& error) {
    throw refusal(error);
  } catch (const InputError& error) {
    throw refusal(error);
  }
  require_superseded(old[0], summary, file);
}

void save_summary(const Path& file, const ShardSummary& summary) {
  require_input(!file.empty() && !std::filesystem::is_directory(file),
                "a summary needs the name of a file, not the folder \"" + file.string() + "\"");
  if (file.filename() != kSummaryFile) require_no_run_file(file);
  require_replaceable(file, summary);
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
  // A summary may have any name, and with its keys sorted, its kind follows its config.
  const bool has_our_kind =
      read_start(path, 1 << 16).find(fmt::format("\"{}\"", kSummaryKind)) != std::string::npos;
  if (has_our_name || has_our_kind || fs::is_fifo(path, error)) return path;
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
