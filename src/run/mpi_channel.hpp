// Messages between ranks. No call here waits for another rank.
#pragma once

#include <mpi.h>

#include <list>
#include <optional>
#include <string>

namespace ufv {

struct Message {
  int rank;  ///< The sender.
  int tag;
  std::string bytes;
};

class MpiChannel {
 public:
  void send(int rank, int tag, std::string bytes);

  /// Returns a message that has arrived whole. Those of one sender come in the order of sending.
  std::optional<Message> receive();

  /// Tells whether a message is partly sent or partly received.
  bool is_transferring();

 private:
  /// MPI reads or fills the bytes until the request completes, so they must not move.
  struct Transfer {
    Message message;
    MPI_Request request = MPI_REQUEST_NULL;

    bool is_complete();
  };

  bool start_receiving();

  std::list<Transfer> sends_;
  std::list<Transfer> receives_;
};

}  // namespace ufv
