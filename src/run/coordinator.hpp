// The root's loop: deal, compute, reduce.
#pragma once

#include <functional>
#include <string>

#include "run/crew.hpp"
#include "store/record.hpp"

namespace ufv {

/// Works off the record's ledger, with no batch much longer than `longest` seconds. `carry_on` is
/// asked often, at moments when the record can be saved; if it says no, units under way are dropped
/// and the result is false. Throws CheckError, also if a unit never came back.
bool coordinate(Record& record, const std::string& kernel, Crew& crew, double longest,
                const std::function<bool()>& carry_on);

/// Enters a report in the record, or throws the failure that it carries.
void reduce(const Engine& engine, Report report, Record& record);

}  // namespace ufv
