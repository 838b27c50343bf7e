// How the library's long calls live beside the Python interpreter.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include "base/interruption.hpp"

namespace ufvirial::python {

/// Makes a call of Python's C API that may ask for the interpreter's lock. `call` must not throw.
///
/// Once the interpreter is exiting, it ends a daemon thread that asks for the lock by unwinding the
/// thread's stack. That would abort the process inside a destructor, and elsewhere would free
/// Python objects without the lock. Such a thread sleeps here instead, until the process is gone.
template <class Call>
void call_or_sleep_at_exit(const Call& call) {
  struct Sleeper {
    bool is_unwinding = true;
    ~Sleeper() {
      while (is_unwinding) ::pause();
    }
  } sleeper;
  call();
  sleeper.is_unwinding = false;
}

/// Carries an exception that Python has set through the library.
struct Raised {};

/// While an object lives, other Python threads run, and Ctrl-C ends the work of this one.
class Unlocked {
 public:
  Unlocked()
      : thread_(PyEval_SaveThread()),
        interruptible_([this] { with_lock([] { return true; }); },
                       ufv::Interruptible::Waits::perhaps) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() {
    call_or_sleep_at_exit([this] { PyEval_RestoreThread(thread_); });
  }

  /// Runs Python's signal handlers, and then `step`, which uses the C API and returns false if that
  /// has set an exception. Throws Raised if there is one.
  template <class Step>
  void with_lock(const Step& step) {
    bool has_raised = false;
    call_or_sleep_at_exit([&] {
      PyEval_RestoreThread(thread_);
      has_raised = PyErr_CheckSignals() != 0 || !step();
    });
    PyEval_SaveThread();
    if (has_raised) throw Raised();
  }

 private:
  PyThreadState* thread_;
  ufv::Interruptible interruptible_;
};

}  // namespace ufvirial::python
