// Lists of big integers as three datasets of a group: lengths, sizes and bytes (docs/formats.md).
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "store/hdf5/hdf5_file.hpp"
#include "sums/packed_integers.hpp"

namespace ufv {

void add_lists(Hdf5Writer& writer, const std::string& group, std::vector<PackedIntegers> lists);

/// Calls visit(index, list) for one list after the other, with only a little of the file in memory.
void read_lists(const Datasets& file, const std::string& group,
                const std::function<void(std::size_t, const Integers&)>& visit);

/// Throws DamagedFile unless the condition holds.
void require_fitting(bool holds);

}  // namespace ufv
