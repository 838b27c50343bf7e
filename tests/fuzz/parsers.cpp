// Feeds libFuzzer's bytes to one of our parsers, which UFV_FUZZ names. Each must return a value
// that survives a round trip, or refuse with the exception that it documents. scripts/fuzz.sh runs
// this.
#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <map>

#include "app/arguments.hpp"
#include "base/error.hpp"
#include "config/config.hpp"
#include "config/paths.hpp"
#include "config/times.hpp"
#include "run/coordinator.hpp"
#include "run/plan.hpp"
#include "store/folder/printed_result.hpp"
#include "store/hdf5/state_file.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

void expect(bool holds) {
  if (!holds) std::abort();
}

void fuzz_config(const std::string& text) {
  const Config config = parse_config(text);
  const std::string written = config_text(config.problem, config.digits);
  try {
    expect(parse_config(written).problem.difference_from(config.problem).empty());
  } catch (const InputError&) {
    expect(false);
  }
  expand_path(config.output);
}

void fuzz_numbers(const std::string& text) {
  const auto value = parse_rational(text);
  if (value && value->get_str().size() <= 400) expect(parse_rational(value->get_str()) == value);
  const Shard shard = parse_shard(text);
  expect(1 <= shard.index && shard.index <= shard.count);
}

void fuzz_ranges(const std::string& text) {
  const Rationals values =
      within("A", Arguments{{{"--A", {text}}}}.numbers("--A").value(), {-1, 1000});
  expect(!values.empty());
  for (const Rational& value : values) expect(-1 <= value && value <= 1000);
}

void fuzz_times(const std::string& text) {
  const double seconds = parse_seconds("time", text);
  expect(0.00099 < seconds && seconds <= 1e9);
}

void fuzz_graph6(const std::string& text) {
  const Graph graph = Graph::from_graph6(text);
  expect(text.ends_with(graph.graph6()) && symmetry_number(graph) > 0);
}

/// A stored file's datasets, as bytes.
struct StoredDataset {
  std::string name;
  std::vector<char> bytes;
};

const std::map<std::string, std::size_t> kWordSizes{
    {"format", 4},         {"config", 1},         {"provenance", 1},       {"shard", 8},
    {"table/l", 8},        {"table/P", 8},        {"table/Q", 8},          {"table/lengths", 4},
    {"table/sizes", 4},    {"table/bytes", 1},    {"table/checksum", 8},   {"labelled/lengths", 4},
    {"labelled/sizes", 4}, {"labelled/bytes", 1}, {"tasks/l", 4},          {"tasks/name", 8},
    {"tasks/families", 8}, {"tasks/cost", 8},     {"tasks/total_cost", 8}, {"open/graphs", 8},
    {"open/todo", 8},      {"open/lengths", 4},   {"open/sizes", 4},       {"open/bytes", 1}};

/// Calls step(T()) with the type of the dataset of this name.
template <class Step>
void with_type(const std::string& name, const Step& step) {
  if (name.ends_with("cost")) return step(double{});
  if (kWordSizes.at(name) == 1) return step(char{});
  if (kWordSizes.at(name) == 4) return step(std::int32_t{});
  return step(std::uint64_t{});
}

class DatasetsInMemory final : public Datasets {
 public:
  explicit DatasetsInMemory(const std::vector<StoredDataset>& datasets) : datasets_(datasets) {}

  bool has(const std::string& name) const override { return kWordSizes.contains(name); }
  std::size_t count(const std::string& name) const override {
    return bytes(name).size() / kWordSizes.at(name);
  }

 private:
  const std::vector<char>& bytes(const std::string& name) const {
    return datasets_.at(std::distance(kWordSizes.begin(), kWordSizes.find(name))).bytes;
  }
  void read_into(void* values, ElementType /*type*/, const std::string& name, std::size_t first,
                 std::size_t length) const override {
    if (first + length > count(name)) throw DamagedFile(name + " is too short");
    if (length > 0)
      std::memcpy(values, &bytes(name)[first * kWordSizes.at(name)], length * kWordSizes.at(name));
  }

  const std::vector<StoredDataset>& datasets_;
};

/// Does the work that is left, in batches of about this many seconds, or only the first batch.
void work_on(RunState& state, double seconds, bool to_the_end) {
  const TaskSolver solver(state.problem, kPortableKernel);
  LoadBalancer balancer(solver, state.progress, 1, seconds);
  for (Batch batch = balancer.next(); !batch.empty();
       batch = to_the_end ? balancer.next() : Batch())
    reduce(solver, compute_batch(solver, batch, kNeverCancelled), state);
}

Path scratch_file() {
  return std::filesystem::temp_directory_path() / ("ufv-fuzz-" + std::to_string(::getpid()));
}

/// Returns the datasets of a run that is finished, or that has its first graph split.
std::vector<StoredDataset> seed_file(const char* config, bool finished) {
  RunState state = plan_run(parse_config(config).problem);
  work_on(state, finished ? 1 : 1e-6, finished);
  write_state(Descriptor(scratch_file(), O_RDWR | O_CREAT | O_TRUNC), state);
  const Hdf5Reader file(scratch_file());
  std::vector<StoredDataset> datasets;
  for (const auto& entry : kWordSizes) {
    with_type(entry.first, [&](auto type) {
      const auto values = file.read<decltype(type)>(entry.first);
      const auto* bytes = reinterpret_cast<const char*>(values.data());
      datasets.push_back({entry.first, {bytes, bytes + values.size() * sizeof type}});
    });
  }
  return datasets;
}

/// The first byte picks a good file. Each further four change one byte of a dataset, or its length.
/// The datasets are then loaded, and printed or resumed. They stay in memory: HDF5 sees only files
/// whose checksum holds, and writing one would take nearly all the time.
void fuzz_files(const std::string& text) {
  static const std::vector kSeeds{seed_file(R"({"l": 4})", true),
                                  seed_file(R"({"l": 4})", false),
                                  seed_file(R"({"l": 4, "d": "symbolic"})", true),
                                  seed_file(R"({"l": 4, "d": "symbolic"})", false),
                                  seed_file(R"({"l": 3, "quantity": "pair-correlation"})", true),
                                  seed_file(R"({"l": 3, "model": "scaled", "p": 3})", true),
                                  seed_file(R"({"l": 4, "engine": "direct"})", false),
                                  seed_file(R"({"l": 3, "engine": "floating"})", true)};
  const std::vector<unsigned char> input(text.begin(), text.end());
  std::vector<StoredDataset> datasets = kSeeds[input.empty() ? 0 : input[0] % kSeeds.size()];
  for (std::size_t i = 1; i + 4 <= input.size(); i += 4) {
    std::vector<char>& bytes = datasets[input[i] % 128 % datasets.size()].bytes;
    const std::size_t place = input[i + 1] + 256 * (input[i + 2] % 4);
    if (input[i] >= 128) bytes.resize(place);
    if (input[i] < 128 && !bytes.empty())
      bytes[place % bytes.size()] = static_cast<char>(input[i + 3]);
  }
  RunState state;
  try {
    state = load_state(DatasetsInMemory(datasets));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    return;  // load_file() calls the file damaged.
  }
  if (state.problem.l > 4 || state.problem.model->exponent() > 3)
    return;  // It would take too long.
  try {
    work_on(state, 1, true);
    state.verify();
    if (state.is_result()) print_coefficients(state);
  } catch (const CheckError&) {
    return;
  }
}

std::string seed_summary(const char* config, Shard shard) {
  RunState state = plan_run(parse_config(config).problem, shard);
  work_on(state, 1, true);
  return summary_text(summarise(state));
}

/// The first byte picks a good summary, and each further three change, insert or remove one byte.
/// One that is accepted must say what it said before.
void fuzz_summaries(const std::string& input) {
  static const std::vector kSeeds{seed_summary(R"({"l": 3})", {}),
                                  seed_summary(R"({"l": 3})", {1, 2}),
                                  seed_summary(R"({"l": 2, "engine": "floating"})", {}),
                                  seed_summary(R"({"l": 3, "model": "scaled", "p": 2})", {})};
  const std::vector<unsigned char> bytes(input.begin(), input.end());
  const std::string& seed = kSeeds[bytes.empty() ? 0 : bytes[0] % kSeeds.size()];
  std::string text = seed;
  for (std::size_t i = 1; i + 3 <= bytes.size() && !text.empty(); i += 3) {
    const unsigned kind = bytes[i] / 32;
    text.replace((bytes[i] % 32 * 256 + bytes[i + 1]) % text.size(), kind == 0 ? 0 : 1,
                 kind == 1 ? 0 : 1, static_cast<char>(bytes[i + 2]));
  }
  try {
    expect(summary_text(parse_summary(text, "it")) == seed);
  } catch (const DamagedFile&) {
    return;
  }
}

}  // namespace
}  // namespace ufv

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace ufv;
  static const std::map<std::string, void (*)(const std::string&)> kTargets{
      {"config", fuzz_config},      {"numbers", fuzz_numbers}, {"ranges", fuzz_ranges},
      {"times", fuzz_times},        {"graph6", fuzz_graph6},   {"files", fuzz_files},
      {"summaries", fuzz_summaries}};
  const char* name = std::getenv("UFV_FUZZ");
  try {
    kTargets.at(name != nullptr ? name : "config")({data, size});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}

/// nauty keeps some hundred bytes for each thread that has listed a group, and cannot free them.
extern "C" __attribute__((visibility("default"))) const char* __lsan_default_suppressions() {
  return "leak:allgroup\nleak:makecosetreps\nleak:groupautomproc\nleak:grouplevelproc\nleak:"
         "newpermrec\n";
}
