#include "support/parallel.hpp"

namespace leancut {

Tasks::~Tasks() {
  const std::lock_guard lock(mutex_);
  stopped_ = true;
  changed_.notify_all();
}

void Tasks::add(Task task) {
  const std::lock_guard lock(mutex_);
  if (stopped_) return;
  waiting_.push_back(std::move(task));
  ++unfinished_;
  if (length(helpers_) + 1 < threads_) helpers_.emplace_back().start([this] { help(); });
  changed_.notify_one();
}

void Tasks::finish(Monitor& monitor) {
  std::unique_lock lock(mutex_);
  while (unfinished_ > 0 && !stopped_) {
    if (!waiting_.empty()) {
      run_next(lock, monitor);
    } else if (changed_.wait_for(lock, std::chrono::milliseconds(10)) == std::cv_status::timeout) {
      lock.unlock();
      monitor.poll();
      lock.lock();
    }
  }
  if (failure_) std::rethrow_exception(failure_);
}

void Tasks::help() {
  struct Stopped {};
  std::unique_lock lock(mutex_, std::defer_lock);
  try {
    Monitor monitor([this](auto...) {
      if (stopped_) throw Stopped{};
    });
    for (lock.lock();; run_next(lock, monitor)) {
      changed_.wait(lock, [this] { return stopped_ || !waiting_.empty(); });
      if (stopped_) return;
    }
  } catch (...) {
    if (!lock) lock.lock();
    if (!stopped_.exchange(true)) failure_ = std::current_exception();
    changed_.notify_all();
  }
}

// The lock is open while the task runs, and stays so if that throws.
void Tasks::run_next(std::unique_lock<std::mutex>& lock, Monitor& monitor) {
  Task task = std::move(waiting_.front());
  waiting_.pop_front();
  lock.unlock();
  std::exchange(task, nullptr)(monitor);
  lock.lock();
  if (--unfinished_ == 0) changed_.notify_all();
}

}  // namespace leancut
