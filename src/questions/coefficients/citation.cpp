// Puts the configs and the provenance of the runs behind a result into words.
#include "questions/coefficients/citation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "base/pattern.hpp"
#include "base/words.hpp"
#include "config/config.hpp"
#include "store/provenance.hpp"

namespace ufv {
namespace {

/// A stored text may hold anything, so only characters that are harmless in LaTeX are kept.
std::string plain_latex(const std::string& text) {
  const std::string spaced = Pattern(", ?").replace(text, ", ");
  return Pattern(R"([^A-Za-z0-9 .,:=/()+-])").replace(spaced, " ");
}

struct Source {
  std::string_view key;
  std::string_view entry;
};

constexpr Source kUhlenbeckFord{"UhlenbeckFord1962", R"(@incollection{UhlenbeckFord1962,
  author    = {Uhlenbeck, G. E. and Ford, G. W.},
  title     = {The theory of linear graphs with applications to the theory of the virial development of the properties of gases},
  booktitle = {Studies in Statistical Mechanics},
  volume    = {1},
  editor    = {de Boer, J. and Uhlenbeck, G. E.},
  publisher = {North-Holland},
  address   = {Amsterdam},
  year      = {1962}
})"};

// BibTeX's styles need a year, and "n.d." is the convention for a work without a date.
constexpr Source kVanLeeuwen{"vanLeeuwenUF", R"(@misc{vanLeeuwenUF,
  author = {van Leeuwen, J. M. J.},
  title  = {Extension of the {Uhlenbeck-Ford} Model with an Attraction},
  year   = {n.d.}
})"};

constexpr Source kPaulaLeite{"PaulaLeite2016", R"(@article{PaulaLeite2016,
  author  = {{Paula Leite}, R. and Freitas, R. and Azevedo, R. and de Koning, M.},
  title   = {The {Uhlenbeck-Ford} model: Exact virial coefficients and application as a reference system in fluid-phase free-energy calculations},
  journal = {J. Chem. Phys.},
  volume  = {145},
  pages   = {194101},
  year    = {2016},
  doi     = {10.1063/1.4967775}
})"};

/// Returns the works that define the fluid. Pure repulsion is Uhlenbeck and Ford's own.
std::vector<Source> sources_of(const CoefficientSet& set) {
  std::vector sources{kUhlenbeckFord};
  if (!set.problem().model->has_attraction()) sources.push_back(kPaulaLeite);
  if (set.top_power(2) > 0) sources.push_back(kVanLeeuwen);
  return sources;
}

std::string software_entry() {
  const std::string commit = program_commit();
  return fmt::format(
      "@misc{{ufvirial,\n"
      "  author = {{{{The uf-virial maintainers}}}},\n"
      "  title  = {{uf-virial: exact virial coefficients of the {{Uhlenbeck-Ford}} fluid with an "
      "attraction}},\n"
      "  note   = {{Software, version {}{}}},\n"
      "  year   = {{n.d.}}\n"
      "}}\n",
      program_version(), commit.empty() ? "" : ", commit " + commit);
}

std::string describe_run(const Origin& origin, int order) {
  const Problem problem = parse_config(origin.config).problem;
  const Provenance provenance = Provenance::from_json(Json::parse(origin.provenance));
  std::string build = "version " + provenance.version;
  build += provenance.commit.empty() ? ", commit not recorded" : ", commit " + provenance.commit;
  if (!provenance.compiler.empty()) build += ", compiled by " + provenance.compiler;
  std::vector<std::string> settings;
  for (const Setting& setting : problem.engine.settings(problem))
    settings.push_back(fmt::format(", {} {}", setting.key, setting.text()));
  return fmt::format(
      "The run to order {}{}{} used the {} engine{} ({}), and took {} of core time.", problem.l,
      problem.is_truncated(problem.l)
          ? fmt::format(" and $A^{{{}}}$", problem.top_power(pair_count(problem.l)))
          : "",
      origin.lowest_order > 2
          ? fmt::format(", which gives digits of order {}{},", origin.lowest_order,
                        std::min(order, problem.l) > origin.lowest_order ? " and above" : "")
          : "",
      problem.engine.name, plain_latex(fmt::format("{}", fmt::join(settings, ""))),
      plain_latex(build), duration_text(provenance.core_seconds));
}

std::string describe_digits(const CoefficientSet& set, int order) {
  if (set.problem().is_approximate())
    return "These values are approximate, and no error is known for them.";
  if (!set.has_estimates(order))
    return "All sums were exact or had a proven bound on their rounding, so every digit given is "
           "proven.";
  if (set.problem().has_error_bounds())
    return "The sums were made in double-double arithmetic, and each error is a proven bound on "
           "their rounding.";
  if (set.is_sampled()) {
    std::vector<std::string> partly_proven;
    for (int l = 2; l <= order; ++l) {
      if (set.proven_count(l) <= set.top_power(l) && set.proven_count(l) > 0)
        partly_proven.push_back(
            fmt::format("from $A^{{{}}}$ on in order {}", set.proven_count(l), l));
    }
    return fmt::format(
        "The {} are estimated from a random sample of the graphs.{} Their errors are three "
        "standard "
        "errors, plus an estimate of what the sample cannot see, and their digits are not proven.",
        partly_proven.empty() ? "high powers of $A$"
                              : fmt::format("powers of $A$ {}", fmt::join(partly_proven, " and ")),
        set.origins().size() > 1
            ? " Where several sampled runs give one order, it is their weighted mean."
            : "");
  }
  return "The sums were made in floating point. Their errors are estimated from a sample that was "
         "repeated in double-double arithmetic, and their digits are not proven.";
}

}  // namespace

Citation cite(const QueriedResult& queried, std::optional<int> order) {
  const CoefficientSet& set = queried.set();
  const int highest = queried.order(order);
  const Remarks remarks = queried.remarks(highest);
  std::string bibtex;
  std::vector<std::string_view> keys;
  for (const auto [key, entry] : sources_of(set)) {
    keys.push_back(key);
    bibtex.append(entry).append("\n\n");
  }
  std::vector<std::string> sentences{fmt::format(
      "The virial coefficients to order {} of the Uhlenbeck-Ford fluid ({})~\\cite{{{}}} "
      "were computed with uf-virial~\\cite{{ufvirial}}.",
      highest, plain_latex(queried.model_remarks().heading), fmt::join(keys, ","))};
  for (const Origin& origin : set.origins()) {
    // The shipped orders that are proven in full also have the longer digits of some truncated
    // runs.
    const Problem run = parse_config(origin.config).problem;
    const bool only_adds_digits = origin.lowest_order > 2 && run.is_truncated(run.l) &&
                                  !set.has_estimates(std::min(highest, run.l));
    if (origin.lowest_order <= highest && !only_adds_digits)
      sentences.push_back(describe_run(origin, highest));
  }
  sentences.push_back(describe_digits(set, highest));
  sentences.push_back(fmt::format(
      "The result passed the program's checks, among them the checksums of all sums and the count "
      "of the graphs against their generating function{}.",
      set.problem().sums_derivatives() && set.top_power(2) > 0 && !set.problem().is_approximate()
          ? ", and the identity $B^*(l,1) = -d\\,(l-1)\\,B^*(l,0)$"
          : ""));
  return {remarks, bibtex + software_entry(), fmt::format("{}", fmt::join(sentences, " "))};
}

Report report(const Citation& citation) {
  Report report(citation.remarks);
  const std::vector rows{citation};
  Fields fields(report, rows);
  fields.add("bibtex", &Citation::bibtex);
  fields.add("methods", &Citation::methods);
  report.mark_approximate();
  return report;
}

}  // namespace ufv
