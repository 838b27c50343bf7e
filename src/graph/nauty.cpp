// This is the only file that includes nauty. Its callbacks carry no context, so they write to
// global lists. They also return through C code, so no exception may leave them.
#include "graph/nauty.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <bit>
#include <csetjmp>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <filesystem>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/global_lock.hpp"
#include "base/inline.hpp"
#include "base/interruption.hpp"
#include "graph/geng_program.hpp"

#define _Thread_local thread_local  // NOLINT: nauty.h spells it the C way
extern "C" {
#include <naugroup.h>
#include <nauty.h>

// It is linked only if the build has geng.c, and otherwise UFV_GENG_PROGRAM names the program.
int ufv_geng_main(int argc, char** argv);
void ufv_geng_output(FILE* file, graph* rows, int vertices);
}

namespace ufv {
namespace {

const TakeGraph* graph_sink = nullptr;
/// What the callback could not throw, and the place to which it jumps in order to end geng early.
std::exception_ptr geng_failure;  // NOLINT(bugprone-throw-keyword-missing)
std::jmp_buf geng_exit;
std::vector<VertexPermutation>* permutation_sink = nullptr;

/// nauty may keep a work space for each thread. This frees it when the thread ends, except for some
/// hundred bytes that nauty has no call for.
struct WorkSpace {
  ~WorkSpace() {
    const HeldLock lock(GlobalLock::nauty);
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
  }
};

/// Runs nauty; with `keep_group` it also records the group for groupptr.
std::uint64_t search(const Graph& input, bool keep_group) {
  thread_local const WorkSpace work_space;
  const int n = input.vertices();
  std::array<graph, kMaxVertices> rows{};
  for (int v = 0; v < n; ++v) {
    for (int w = 0; w < n; ++w) {
      if (contains(input.neighbours(v), w)) rows[v] |= ::bit[w];
    }
  }
  DEFAULTOPTIONS_GRAPH(options);
  if (keep_group) {
    options.userautomproc = groupautomproc;
    options.userlevelproc = grouplevelproc;
  }
  statsblk stats;
  std::array<int, kMaxVertices> labels{};
  std::array<int, kMaxVertices> cells{};
  std::array<int, kMaxVertices> orbits{};
  densenauty(rows.data(), labels.data(), cells.data(), orbits.data(), &options, &stats, 1, n,
             nullptr);
  check(stats.errstatus == 0 && stats.grpsize2 == 0, "nauty gave no exact group order");
  return static_cast<std::uint64_t>(stats.grpsize1);
}

/// Most graphs have no symmetry but the exchange of twins, vertices with the same neighbours. This
/// finds their |Aut G| ten times faster than nauty does, and returns nothing for the others.
UFV_EACH_WIDTH std::optional<std::uint64_t> symmetry_of_twins(const Graph& graph) {
  const int n = graph.vertices();
  // A vertex's colour is made from those of its neighbours, so no symmetry can change it. Two
  // colours that agree by chance only send the graph to nauty.
  using Colours = std::uint16_t __attribute__((vector_size(32)));
  Colours neighbours{};
  std::memcpy(&neighbours, graph.neighbours().data(), sizeof(Graph::Neighbours));
  Colours colours{};
  for (std::uint16_t round = 1; round <= 3; ++round) {
    const Colours product = (colours + round) * 0x9E37;
    const Colours mixed = (product ^ (product >> 7)) * (product | 1);
    colours = mixed * 31;
    for (int w = 0; w < n; ++w) colours += (neighbours >> w & 1) * mixed[w];
  }
  constexpr Colours kVertices{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  Colours repeated{};
  for (int v = 1; v < n; ++v)
    repeated |= (colours == colours[v]) & (kVertices < static_cast<std::uint16_t>(v));
  const auto words = std::bit_cast<std::array<std::uint64_t, 4>>(repeated);
  if ((words[0] | words[1] | words[2] | words[3]) == 0) return 1;
  std::uint64_t order = 1;
  for (int v = 1; v < n; ++v) {
    int alike = 1;
    for (int w = 0; w < v; ++w) {
      if (colours[w] != colours[v]) continue;
      if (((graph.neighbours(v) ^ graph.neighbours(w)) & ~(bit(v) | bit(w))) != 0)
        return std::nullopt;
      ++alike;
    }
    order *= alike;
  }
  return order;
}

/// Only frames of C lie between here and the jump.
void call_geng([[maybe_unused]] int count, [[maybe_unused]] char** arguments) {
#ifndef UFV_GENG_PROGRAM
  if (setjmp(geng_exit) == 0) ufv_geng_main(count, arguments);
#endif
}

void list_by_function(std::vector<char*>& arguments, const TakeGraph& take) {
  const HeldLock lock(GlobalLock::nauty);
  graph_sink = &take;
  call_geng(static_cast<int>(arguments.size()) - 1, arguments.data());
  graph_sink = nullptr;
  if (geng_failure) std::rethrow_exception(std::exchange(geng_failure, nullptr));
}

/// Returns the program that lists the graphs, or nothing if the linked function does.
std::optional<std::string> geng_program() {
  if (const char* chosen = std::getenv("UFV_GENG"); chosen != nullptr && *chosen != 0)
    return chosen;
#ifdef UFV_GENG_PROGRAM
  // A wheel brings its own, and has a path that is relative to the folder of its module.
  Dl_info binary{};
  ::dladdr(static_cast<const void*>(&graph_sink), &binary);
  return std::filesystem::path(binary.dli_fname).parent_path() / UFV_GENG_PROGRAM;
#else
  return std::nullopt;
#endif
}

void check_count(int vertices, Connectivity connectivity, std::size_t count) {
  const auto known = static_cast<std::size_t>(
      (connectivity == Connectivity::connected ? connected_graph_count : graph_count)(vertices));
  if (count != known) {
    throw CheckError(fmt::format("geng listed {} graphs on {} vertices, but there are {}", count,
                                 vertices, known));
  }
}

/// nauty numbers the bits of a word from the highest, so this reverses its first sixteen.
VertexSet vertices_of(setword row) {
  auto bits = static_cast<unsigned>(row >> (WORDSIZE - 16));
  bits = (bits >> 1 & 0x5555) | (bits & 0x5555) << 1;
  bits = (bits >> 2 & 0x3333) | (bits & 0x3333) << 2;
  bits = (bits >> 4 & 0x0F0F) | (bits & 0x0F0F) << 4;
  return static_cast<VertexSet>(bits >> 8 | bits << 8);
}

void keep_permutation(int* image, int vertices) {
  VertexPermutation permutation{};
  for (int v = 0; v < vertices; ++v) permutation[v] = static_cast<std::uint8_t>(image[v]);
  permutation_sink->push_back(permutation);  // reserved in advance
}

void for_each_graph(const Listing& listing, const TakeGraph& take) {
  const auto [vertices, connectivity, family, division] = listing;
  // geng calls exit() on arguments that it dislikes.
  check(2 <= vertices && vertices <= kMaxVertices, "graphs are generated on 2 to 13 vertices");
  check(family.index < family.count && family.count < 40'000'000, "no such family of graphs");
  if (vertices == 2) {
    if (family.index == 0) take(Graph::complete(2));
    return;
  }
  const std::optional<std::string> program = geng_program();
  std::vector<std::string> words{"geng", connectivity == Connectivity::connected ? "-c" : "-C"};
  if (!program) words.emplace_back("-q");
  if (family.count > 1 && vertices >= 8 && division == Division::deep) words.emplace_back("-X1");
  words.push_back(std::to_string(vertices));
  words.push_back(std::to_string(family.index) + "/" + std::to_string(family.count));
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  std::size_t count = 0;
  const TakeGraph counting = [&](const Graph& one) {
    if (count++ % 1024 == 0) allow_interruption();
    take(one);
  };
  if (program) {
    list_by_program(*program, vertices, arguments.data(), counting);
  } else {
    list_by_function(arguments, counting);
  }
  if (family.count == 1) check_count(vertices, connectivity, count);
}

}  // namespace

void list_graphs(const Listing& listing, std::size_t lot, const TakeGraphs& take) {
  std::vector<Graph> graphs;
  for_each_graph(listing, [&](const Graph& one) {
    graphs.push_back(one);
    if (graphs.size() < lot) return;
    take(graphs);
    graphs.clear();
  });
  take(graphs);
}

std::vector<Graph> generate_graphs(const Listing& listing) {
  std::vector<Graph> graphs;
  for_each_graph(listing, [&](const Graph& one) { graphs.push_back(one); });
  return graphs;
}

double graph_count(int vertices) {
  constexpr std::array<double, kMaxVertices> kCounts{1,
                                                     1,
                                                     3,
                                                     10,
                                                     56,
                                                     468,
                                                     7123,
                                                     194066,
                                                     9743542,
                                                     900969091,
                                                     153620333545,
                                                     48432939150704,
                                                     2.8361824488394169e16};
  return kCounts.at(vertices - 2);
}

double connected_graph_count(int vertices) {
  constexpr std::array<double, kMaxVertices - 1> kCounts{
      1, 2, 6, 21, 112, 853, 11117, 261080, 11716571, 1006700565, 164059830476, 50335907869219};
  return kCounts.at(vertices - 2);
}

std::uint64_t symmetry_number(const Graph& graph) {
  if (const auto order = symmetry_of_twins(graph)) return *order;
  const HeldLock lock(GlobalLock::nauty);
  return search(graph, false);
}

std::vector<VertexPermutation> automorphisms(const Graph& graph) {
  check(graph.vertices() <= 10, "groups are listed for at most 10 vertices");
  const HeldLock lock(GlobalLock::nauty);
  const std::uint64_t order = search(graph, true);
  std::vector<VertexPermutation> elements;
  elements.reserve(order);
  grouprec* group = groupptr(FALSE);
  makecosetreps(group);
  permutation_sink = &elements;
  allgroup(group, keep_permutation);
  permutation_sink = nullptr;
  // nauty shares this record between threads, but keeps part of it for each thread. Taking it out
  // of nauty's hands keeps the next thread from freeing that part.
  group = groupptr(TRUE);
  freegroup(group);
  std::free(group);
  check(elements.size() == order, "nauty's group and its order disagree");
  return elements;
}

std::string nauty_version() { return NAUTYVERSION; }

}  // namespace ufv

void ufv_geng_output(FILE* /*file*/, graph* rows, int vertices) {
  try {
    ufv::Graph::Neighbours neighbours{};
    for (int v = 0; v < vertices; ++v) neighbours[v] = ufv::vertices_of(rows[v]);
    (*ufv::graph_sink)({vertices, neighbours});
  } catch (...) {
    ufv::geng_failure = std::current_exception();
  }
  if (ufv::geng_failure) std::longjmp(ufv::geng_exit, 1);
}
