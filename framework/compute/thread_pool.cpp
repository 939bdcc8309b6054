#include "compute/thread_pool.hpp"

#include <cblas.h>

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

#include "compute/denormals.hpp"
#include "support/error.hpp"

// Only OpenBLAS's pthread build has this. It is what that build calls before a fork.
extern "C" [[gnu::weak]] int blas_thread_shutdown_();

namespace onmf {
namespace {

void silence_blas_threads() {
  if (openblas_get_num_threads() == 1) return;
  openblas_set_num_threads(1);
  // Its idle threads spin for a tenth of a second after loading, which is longer than many runs.
  if (openblas_get_parallel() == OPENBLAS_THREAD && blas_thread_shutdown_ != nullptr)
    blas_thread_shutdown_();
}

/// Handing a part to another core costs about as much as this many multiply-adds.
constexpr double least_work_per_part = 4e5;

/// Solvers post jobs microseconds apart, and waking a sleeping thread takes longer than most jobs.
constexpr std::chrono::microseconds spin_time{500};

}  // namespace

ThreadPool::ThreadPool(int threads) {
  silence_blas_threads();
  try {
    for (int i = 1; i < threads; ++i) {
      workers_.emplace_back([this] {
        // OpenBLAS's OpenMP build keeps this setting for each thread.
        if (openblas_get_parallel() == OPENBLAS_OPENMP) openblas_set_num_threads(1);
        while (await_tasks()) take_tasks();
      });
    }
  } catch (const std::system_error& error) {
    stop();
    throw InputError("cannot start {} threads ({}); lower --threads", threads, error.what());
  }
}

ThreadPool::~ThreadPool() {
  stop();
}

void ThreadPool::stop() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

Index ThreadPool::parts_for(double work) const {
  return static_cast<Index>(std::clamp<double>(work / least_work_per_part, 1, threads()));
}

void ThreadPool::run(Index count, const void* task, Call call) {
  if (count <= 1 || workers_.empty() || busy_.exchange(true)) {
    for (Index i = 0; i < count; ++i) call(task, i);
    return;
  }
  task_ = task;
  call_ = call;
  count_ = count;
  flush_denormals_ = FlushDenormals::active();
  unfinished_ = count;
  unclaimed_ = count;
  if (sleepers_ > 0) {
    const std::lock_guard lock(mutex_);
    wake_.notify_all();
  }
  take_tasks();
  while (unfinished_ > 0) std::this_thread::yield();
  const std::exception_ptr failure = std::exchange(failure_, nullptr);
  busy_ = false;
  if (failure) std::rethrow_exception(failure);
}

void ThreadPool::take_tasks() {
  for (Index left = unclaimed_; left > 0;) {
    if (!unclaimed_.compare_exchange_weak(left, left - 1)) continue;
    try {
      const FlushDenormals like_caller(flush_denormals_);
      call_(task_, count_ - left);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
    --unfinished_;
    left = unclaimed_;
  }
}

bool ThreadPool::await_tasks() {
  const auto deadline = std::chrono::steady_clock::now() + spin_time;
  while (std::chrono::steady_clock::now() < deadline) {
    if (unclaimed_ > 0) return true;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  ++sleepers_;
  wake_.wait(lock, [this] { return stopping_ || unclaimed_ > 0; });
  --sleepers_;
  return !stopping_;
}

}  // namespace onmf
