// `summary` writes a finished shard's share of the coefficients as a small file.
#include "app/commands/commands.hpp"
#include "app/print.hpp"
#include "config/paths.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

int run_summary(const Arguments& arguments) {
  const ShardSummary summary = summary_of(arguments.text("folder"));
  if (!arguments.has("--output") || arguments.text("--output") == "-") {
    print_text(summary_text(summary));
  } else {
    save_summary(with_home(arguments.text("--output")), summary);
  }
  return 0;
}

}  // namespace

Command summary_command() {
  return {"summary",
          "Sum up a finished shard in a small file, which `merge` takes in its place",
          "uf-virial summary results/l9/shard-3-of-128 --output summary-3-of-128.json",
          {{"folder", "The folder of a finished shard or run", Option::Kind::required},
           {"--output", "The file to write (default, or -: standard output)"}},
          run_summary};
}

}  // namespace ufv
