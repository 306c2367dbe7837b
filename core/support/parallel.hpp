// Loops and tasks that other threads join. Their results do not depend on how many do.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdlib>
#include <deque>
#include <exception>
#include <future>
#include <mutex>
#include <system_error>
#include <thread>

#include "support/monitor.hpp"

namespace leancut {

// With the calling one.
inline Index thread_count() {
  constexpr unsigned kMostByDefault = 8;
  const char* const setting = std::getenv("LEANCUT_THREADS");
  const long asked = setting ? std::strtol(setting, nullptr, 10) : 0;
  if (asked > 0) return static_cast<Index>(std::min(asked, 256L));
  return static_cast<Index>(std::clamp(std::thread::hardware_concurrency(), 1u, kMostByDefault));
}

// A thread's first exception allocates thread-local data, and glibc ends the process if it cannot.
// That must not be left until the exception is std::bad_alloc.
inline void prepare_to_throw() { static_cast<void>(std::current_exception()); }

// Does one piece of work, if a thread is to be had. The destructor waits for it.
class Helper {
 public:
  ~Helper() {
    if (thread_.joinable()) thread_.join();
  }

  template <class Work>
  void start(Work work) {
    if (thread_count() == 1) return;
    Array<char> room;  // held back for the thread, whose stack may take the last of the memory
    room.reserve(std::size_t{2} << 20);
    std::packaged_task<void()> task(work);
    auto outcome = task.get_future();
    try {
      thread_ = std::thread([held = std::move(room), own = std::move(task)]() mutable {
        held = Array<char>();
        prepare_to_throw();
        own();
      });
      outcome_ = std::move(outcome);
    } catch (const std::system_error&) {  // the calling thread does it all
    }
  }

  // Waits for the work, and throws what that threw.
  void finish(Monitor& monitor) {
    if (!outcome_.valid()) return;
    while (outcome_.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready)
      monitor.poll();
    outcome_.get();
  }

 private:
  std::thread thread_;
  std::future<void> outcome_;
};

// Calls front(0), front(1), ... here and back(count - 1), back(count - 2), ... on a second thread,
// until they meet. If `front` fills lists from their starts and `back` from their ends, the lists
// come out as from one thread, wherever that is. `back` must not use the monitor.
template <class Front, class Back>
void from_both_ends(Index count, Monitor& monitor, Front front, Back back) {
  constexpr std::int64_t kBlock = 4096, kBlocksWorthAThread = 32;
  const std::int64_t blocks = (count + kBlock - 1) / kBlock;
  const auto edge_of = [&](std::int64_t block) {
    return static_cast<Index>(std::min<std::int64_t>(count, block * kBlock));
  };

  std::atomic<std::int64_t> unclaimed = blocks;
  Helper helper;
  if (blocks >= kBlocksWorthAThread) {
    helper.start([&] {
      for (std::int64_t block = blocks; unclaimed-- > 0; --block) {
        for (Index i = edge_of(block), stop = edge_of(block - 1); i > stop;) back(--i);
      }
    });
  }
  try {
    for (std::int64_t block = 0; unclaimed-- > 0; ++block) {
      for (Index i = edge_of(block), stop = edge_of(block + 1); i < stop; ++i) front(i);
      monitor.tick(kBlock);
    }
  } catch (...) {
    unclaimed = 0;
    throw;
  }
  helper.finish(monitor);
}

// For a body whose calls are independent.
template <class Body>
void each_in_parallel(Index count, Monitor& monitor, Body body) {
  from_both_ends(count, monitor, body, body);
}

// Work that may add more work. It starts on other threads at once, in the order of its arrival.
// What a task throws on another thread stops those threads, and is thrown by finish(). The
// destructor stops them too, and waits for them.
class Tasks {
 public:
  using Task = std::function<void(Monitor&)>;

  ~Tasks();

  // From any thread.
  void add(Task task);

  // Joins in until all are done.
  void finish(Monitor& monitor);

 private:
  void help();
  void run_next(std::unique_lock<std::mutex>& lock, Monitor& monitor);

  const Index threads_ = thread_count();
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Task> waiting_;
  Index unfinished_ = 0;
  std::atomic<bool> stopped_ = false;
  std::exception_ptr failure_;
  std::deque<Helper> helpers_;  // last, so that they end before the rest does
};

// The progress of a stage that several threads work on, of which only one has a listener.
class SharedProgress {
 public:
  SharedProgress(const char* stage, std::int64_t total) : stage_(stage), total_(total) {}

  void expect(std::int64_t steps) { total_ += steps; }

  void advance(std::int64_t steps, Monitor& monitor) {
    monitor.begin(stage_, total_);
    monitor.advance(done_ += steps);
  }

 private:
  const char* const stage_;
  std::atomic<std::int64_t> total_, done_ = 0;
};

// Calls task(i, its monitor) for each i below count: the first here, and the others on any thread.
template <class Task>
void each_task(Index count, Monitor& monitor, Task task) {
  if (count <= 1) return monitor.each(count, [&](Index i) { task(i, monitor); });
  std::atomic<std::int64_t> next = 1;
  const auto work = [&](Monitor& own) {
    for (std::int64_t i; (i = next++) < count; own.tick(1)) task(static_cast<Index>(i), own);
  };
  Tasks tasks;
  for (Index helpers = std::min(count, thread_count()) - 1; helpers > 0; --helpers) tasks.add(work);
  task(0, monitor);
  work(monitor);
  tasks.finish(monitor);
}

// Calls task(0 or 1, start, stop, its monitor) for the halves of 0..count-1. A short range is one
// half.
template <class Task>
void each_half(Index count, Monitor& monitor, Task task) {
  constexpr Index kWorthAThread = 1 << 17;
  if (count < kWorthAThread) return task(0, 0, count, monitor);
  each_task(2, monitor, [&](Index half, Monitor& own) {
    task(half, half * (count / 2), half == 0 ? count / 2 : count, own);
  });
}

}  // namespace leancut
