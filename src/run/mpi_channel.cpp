// Sends with MPI_Isend, and receives with MPI_Improbe and MPI_Imrecv. A plain MPI_Recv of a long
// message would hold the root until the sender next calls MPI, or for ever if its host is cut off.
#include "run/mpi_channel.hpp"

#include <climits>
#include <set>
#include <utility>

#include "base/error.hpp"

namespace ufv {

bool MpiChannel::Transfer::is_complete() {
  int complete = 0;
  MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
  return complete != 0;
}

void MpiChannel::send(int rank, int tag, std::string bytes) {
  check(bytes.size() <= INT_MAX, "a message between ranks exceeds 2 GB");
  Transfer& transfer = sends_.emplace_back(Transfer{{rank, tag, std::move(bytes)}});
  const std::string& kept = transfer.message.bytes;
  MPI_Isend(kept.data(), static_cast<int>(kept.size()), MPI_BYTE, rank, tag, MPI_COMM_WORLD,
            &transfer.request);
  while (!sends_.empty() && sends_.front().is_complete()) sends_.pop_front();
}

bool MpiChannel::start_receiving() {
  int found = 0;
  MPI_Message handle = MPI_MESSAGE_NULL;
  MPI_Status status;
  // A probe that finds nothing only sets the transfer going, so a second one is worth its cost.
  for (int attempt = 0; attempt < 2 && found == 0; ++attempt) {
    MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &handle, &status);
  }
  if (found == 0) return false;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Transfer& transfer = receives_.emplace_back(
      Transfer{{status.MPI_SOURCE, status.MPI_TAG, std::string(size, '\0')}});
  MPI_Imrecv(transfer.message.bytes.data(), size, MPI_BYTE, &handle, &transfer.request);
  return true;
}

std::optional<Message> MpiChannel::receive() {
  while (start_receiving()) {
  }
  std::set<int> busy_senders;
  for (auto transfer = receives_.begin(); transfer != receives_.end(); ++transfer) {
    if (!busy_senders.insert(transfer->message.rank).second || !transfer->is_complete()) continue;
    Message message = std::move(transfer->message);
    receives_.erase(transfer);
    return message;
  }
  return std::nullopt;
}

bool MpiChannel::is_transferring() {
  sends_.remove_if([](Transfer& transfer) { return transfer.is_complete(); });
  return !sends_.empty() || !receives_.empty();
}

}  // namespace ufv
