// `verify` and `compare`, which exit with 1 if what they check does not hold.
#include "inspect/checks.hpp"

#include "app/commands/commands.hpp"
#include "app/options.hpp"
#include "app/print.hpp"

namespace ufv {

Command verify_command() {
  return {
      "verify", "Recheck the checksums and identities of stored files",
      "uf-virial verify results/l8",
      with_formats({{"folder", "An output folder, a folder of shards, one .h5 file, or a summary",
                     Option::Kind::required}}),
      [](const Arguments& arguments) {
        const VerifyAnswer answer = verify(arguments.text("folder"));
        print(report(answer), arguments);
        return answer.is_good() ? 0 : 1;
      }};
}

Command compare_command() {
  return {"compare", "Compare a finished run or shard with the shipped values, or with another",
          "uf-virial compare results/l9",
          with_formats(
              {{"folder", "A finished run or shard, or a folder of shards", Option::Kind::required},
               {"other", "The same, to compare it with (default: the shipped values)"}}),
          [](const Arguments& arguments) {
            const Path first = arguments.text("folder");
            const CompareAnswer answer = arguments.has("other")
                                             ? compare(first, arguments.text("other"))
                                             : compare(first, shipped_data());
            print(is_for_the_eye(arguments) ? report_by_order(answer) : report(answer), arguments);
            return answer.differences() == 0 ? 0 : 1;
          }};
}

}  // namespace ufv
