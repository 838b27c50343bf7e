#include "run/batch.hpp"

#include <cstring>
#include <type_traits>

#include "base/error.hpp"
#include "run/clock.hpp"

namespace ufv {
namespace {

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

struct Writer {
  std::string bytes;

  void raw(const void* from, std::size_t size) {
    if (size > 0) bytes.append(static_cast<const char*>(from), size);
  }
  void put(const Plain auto& value) { raw(&value, sizeof value); }
  void put_all(const auto& list) {
    put(list.size());
    raw(list.data(), list.size() * sizeof list[0]);
  }
  void put(const Integers& list) {
    put(list.size());
    for (const Integer& value : list) {
      const std::size_t limbs = mpz_size(value.get_mpz_t());
      put(sgn(value) * static_cast<std::int32_t>(limbs));  // GMP itself counts limbs in an int
      raw(mpz_limbs_read(value.get_mpz_t()), limbs * sizeof(mp_limb_t));
    }
  }
};

struct Reader {
  std::string_view bytes;

  void raw(void* to, std::size_t size) {
    check(size <= bytes.size(), "a message between ranks was cut short");
    if (size > 0) std::memcpy(to, bytes.data(), size);
    bytes.remove_prefix(size);
  }
  void get(Plain auto& value) { raw(&value, sizeof value); }
  std::size_t count() {
    std::size_t size = 0;
    get(size);
    check(size <= bytes.size(), "a message between ranks was cut short");
    return size;
  }
  void get_all(auto& list) {
    list.resize(count());
    raw(list.data(), list.size() * sizeof list[0]);
  }
  void get(Integers& list) {
    list.resize(count());
    for (Integer& value : list) {
      std::int32_t limbs = 0;
      get(limbs);
      if (limbs == 0) continue;
      raw(mpz_limbs_write(value.get_mpz_t(), std::abs(limbs)), std::abs(limbs) * sizeof(mp_limb_t));
      mpz_limbs_finish(value.get_mpz_t(), limbs);
    }
  }
};

}  // namespace

Report work_on(const Engine& engine, const Batch& batch, const Pulse& pulse) {
  Report report;
  const double start = seconds_now();
  for (const Job& job : batch) {
    if (job.unit) {
      report.parts.emplace_back(
          job.index,
          PartialSum::of(job.task, *job.unit, engine.compute(job.task, *job.unit, pulse)));
    } else {
      engine.solve(job.task, report.table, pulse);
      report.solved.push_back(job.index);
    }
    report.cost += job.cost();
  }
  report.seconds = seconds_now() - start;
  return report;
}

std::string pack(const Batch& batch) {
  Writer out;
  out.put(batch.size());
  for (const Job& job : batch) {
    out.put(job.index);
    out.put(job.task);
    out.put(job.unit.has_value());
    if (!job.unit) continue;
    out.put(job.unit->layout);
    out.put(job.unit->span);
    out.put_all(job.unit->subsets);
    out.put(job.unit->cost);
  }
  return std::move(out.bytes);
}

Batch unpack_batch(std::string_view bytes) {
  Reader in{bytes};
  Batch batch(in.count());
  for (Job& job : batch) {
    bool is_part = false;
    in.get(job.index);
    in.get(job.task);
    in.get(is_part);
    if (!is_part) continue;
    Unit& unit = job.unit.emplace();
    in.get(unit.layout);
    in.get(unit.span);
    in.get_all(unit.subsets);
    in.get(unit.cost);
  }
  return batch;
}

std::string pack(const Report& report) {
  Writer out;
  out.put_all(report.solved);
  out.put(report.table.rows.size());
  for (const auto& [key, row] : report.table.rows) {
    out.put(key);
    out.put(row);
  }
  out.put(report.table.labelled);
  out.put(report.table.checksum);
  out.put(report.parts.size());
  for (const auto& [index, part] : report.parts) {
    out.put(index);
    out.put(part.span);
    out.put(part.cost);
    out.put(part.sums);
    out.put(part.checksum);
  }
  out.put(report.cost);
  out.put(report.seconds);
  out.put_all(report.kernel);
  out.put(report.failure);
  out.put_all(report.message);
  return std::move(out.bytes);
}

Report unpack_report(std::string_view bytes) {
  Reader in{bytes};
  Report report;
  in.get_all(report.solved);
  for (std::size_t rows = in.count(); rows > 0; --rows) {
    Key key{};
    in.get(key);
    in.get(report.table.rows.try_emplace(report.table.rows.end(), key)->second);
  }
  in.get(report.table.labelled);
  in.get(report.table.checksum);
  report.parts.resize(in.count());
  for (auto& [index, part] : report.parts) {
    in.get(index);
    in.get(part.span);
    in.get(part.cost);
    in.get(part.sums);
    in.get(part.checksum);
  }
  in.get(report.cost);
  in.get(report.seconds);
  in.get_all(report.kernel);
  in.get(report.failure);
  in.get_all(report.message);
  return report;
}

}  // namespace ufv
