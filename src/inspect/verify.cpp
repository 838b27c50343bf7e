// The answer of `verify`, and its fields.
#include <nlohmann/json.hpp>

#include <algorithm>

#include "base/error.hpp"
#include "base/pattern.hpp"
#include "config/paths.hpp"
#include "inspect/checks.hpp"
#include "store/folder/campaign.hpp"
#include "store/folder/find_run.hpp"
#include "store/folder/printed_result.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

/// result.json says how many digits were printed last, which may not be the number in the source.
int last_digits(const Path& folder, const Problem& problem, int otherwise) {
  const Path json = folder / kJsonFile;
  const int digits = std::filesystem::exists(json)
                         ? printed_digits(read_printed(json)).value_or(otherwise)
                         : otherwise;
  return std::clamp(digits, 1, problem.max_digits());
}

/// Returns the text of a result.json or a result.csv without its errors.
std::string without_errors(const std::string& text, bool is_json) {
  if (!is_json) return Pattern(",[^,\n]*\n").replace(text, "\n");
  nlohmann::json json = nlohmann::json::parse(text, nullptr, false);
  if (json.is_object()) json.erase("errors");
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// `contents` is the RunState or the ShardSummary from which the files were printed.
template <class Contents>
void check_printed(const RunState& state, const Contents& contents, const Path& source,
                   VerifyAnswer& answer) {
  std::vector forms{print_coefficients(contents)};
  if (state.problem.has_errors()) forms.push_back(print_coefficients(contents, Estimates::rounded));
  const Path json = source.parent_path() / kJsonFile;
  const Path csv = source.parent_path() / kCsvFile;
  const std::string name = source.filename().string();
  for (const Path& file : {json, csv}) {
    if (!std::filesystem::exists(file)) continue;
    const std::string text = read_printed(file);
    const auto text_of = [&](const PrintedCoefficients& printed) {
      return file == json ? result_json(state, printed) : result_csv(state, printed);
    };
    const auto is_same = [&](const PrintedCoefficients& printed) {
      return file == json ? same_json(text, text_of(printed)) : text == text_of(printed);
    };
    if (std::any_of(forms.begin(), forms.end(), is_same)) {
      answer.files.push_back({file.string(), true, "it agrees with " + name});
    } else if (contents.keeps_two_changes() &&
               without_errors(text, file == json) ==
                   without_errors(text_of(forms[0]), file == json)) {
      answer.files.push_back({file.string(), true,
                              "its values agree with " + name +
                                  ". Its errors are those of an earlier release, so take them "
                                  "from `uf-virial table`"});
    } else {
      answer.files.push_back(
          {file.string(), false,
           "it differs from " + name + "; the run's own command writes it anew"});
    }
  }
}

/// `load` gives a RunState or a ShardSummary. The printed files are checked if a folder was named.
template <class Load>
void verify_file(const Path& file, const Load& load, bool with_printed, VerifyAnswer& answer) {
  try {
    auto contents = load(file);
    answer.files.push_back({file.string(), true, "its checksums and identities hold"});
    answer.remarks.approximate = contents.problem.is_approximate();
    if (!with_printed || !contents.is_result()) return;
    contents.digits = last_digits(file.parent_path(), contents.problem, contents.digits);
    if constexpr (std::is_same_v<decltype(contents), RunState>) {
      check_printed(contents, contents, file, answer);
    } else {
      check_printed(contents.bare_state(), contents, file, answer);
    }
  } catch (const DamagedFile& error) {
    answer.files.push_back({file.string(), false, error.what()});
  }
}

void verify_summaries(const Path& file, bool with_printed, VerifyAnswer& answer) {
  // A file of several summaries is good if each is, which reading them shows.
  verify_file(
      file, [](const Path& own) { return read_summaries(own).front(); }, with_printed, answer);
}

/// Verifies every file that one run has at this place. A folder may have a merged summary and a
/// checkpoint at once.
void verify_run(const Path& place, VerifyAnswer& answer) {
  const std::optional<Path> summary = find_summary(place);
  if (summary && summary->filename() == with_home(place).filename())
    return verify_summaries(*summary, false, answer);
  const Path found = summary ? summary->parent_path() : locate_run(place);
  if (std::filesystem::is_regular_file(found)) return verify_file(found, load_file, false, answer);
  for (const char* name : kStateFiles) {
    if (std::filesystem::exists(found / name)) verify_file(found / name, load_file, true, answer);
  }
  if (summary) verify_summaries(*summary, true, answer);
}

}  // namespace

bool VerifyAnswer::is_good() const {
  return std::all_of(files.begin(), files.end(), [](const FileVerdict& file) { return file.good; });
}

VerifyAnswer verify(const Path& place) {
  VerifyAnswer answer;
  verify_run(place, answer);
  const Path folder = with_home(place);
  const std::vector<Path> shards = list_shards(folder);
  for (const Path& shard : shards) verify_run(shard, answer);
  require_input(!answer.files.empty(), "there is no result or checkpoint in " + folder.string());
  if (shards.empty() || !answer.is_good()) return answer;
  try {
    find_campaign(folder);
  } catch (const InputError& error) {
    answer.files.push_back({folder.string(), false, error.what()});
  }
  return answer;
}

Report report(const VerifyAnswer& answer) {
  Report report(answer.remarks);
  Fields fields(report, answer.files);
  fields.add("file", &FileVerdict::file).key();
  fields.add("good", &FileVerdict::good).key();
  fields.add("finding", &FileVerdict::finding).key();
  report.mark_approximate();
  return report;
}

}  // namespace ufv
