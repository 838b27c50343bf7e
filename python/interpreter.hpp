// How the library's long calls live beside the Python interpreter.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include "base/interruption.hpp"

namespace ufvirial::python {

/// Takes the interpreter's lock back. Once the interpreter is exiting, it ends a daemon thread that
/// asks for the lock by unwinding it, which would abort the process in a destructor. Such a thread
/// sleeps here until the process is gone.
inline void lock_interpreter(PyThreadState* thread) {
  struct Sleeper {
    bool is_unwinding = true;
    ~Sleeper() {
      while (is_unwinding) ::pause();
    }
  } sleeper;
  PyEval_RestoreThread(thread);
  sleeper.is_unwinding = false;
}

/// Carries an exception that Python has set through the library.
struct Raised {};

/// While an object lives, other Python threads run, and Ctrl-C ends the work of this one.
class Unlocked {
 public:
  Unlocked()
      : thread_(PyEval_SaveThread()),
        interruptible_([this] { with_lock([] {}); }, ufv::Interruptible::Waits::perhaps) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() { lock_interpreter(thread_); }

  /// Runs Python's signal handlers, and then `step`. Throws Raised if either raises.
  template <class Step>
  void with_lock(const Step& step) {
    lock_interpreter(thread_);
    bool has_raised = PyErr_CheckSignals() != 0;
    try {
      if (!has_raised) step();
    } catch (pybind11::error_already_set& error) {
      error.restore();
      has_raised = true;
    }
    PyEval_SaveThread();
    if (has_raised) throw Raised();
  }

 private:
  PyThreadState* thread_;
  ufv::Interruptible interruptible_;
};

}  // namespace ufvirial::python
