// Lets idle threads share the loops of a busy one, which never waits for them to turn up.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

namespace dcjilp {

class Team {
public:
    explicit Team(int size = 1) : size_(size) {}

    int size() const { return size_; }

    // Calls `job(part)` once for each part below `parts`. One thread leads at a time.
    template <typename Job>
    void each(int parts, const Job& job) {
        if (parts == 1 || size_ == 1) {
            for (int part = 0; part < parts; ++part) job(part);
            return;
        }
        job_ = &job;
        call_ = [](const void* any, int part) { (*static_cast<const Job*>(any))(part); };
        unfinished_.store(parts, std::memory_order_relaxed);
        unclaimed_.store(parts - 1, std::memory_order_release);
        // The leader has the same part each time, and so keeps it in its cache.
        run(0);
        while (take_part()) continue;
        for (int spins = 0; unfinished_.load(std::memory_order_acquire) > 0; ++spins)
            if (spins > patience) std::this_thread::yield();
        if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    }

    // Takes parts as they come, for about this long. Returns whether there were any.
    bool help(std::chrono::microseconds turn) {
        const auto end = std::chrono::steady_clock::now() + turn;
        bool helped = false;
        while (std::chrono::steady_clock::now() < end) {
            int spins = 0;
            while (!take_part() && ++spins < patience) continue;
            if (spins < patience) helped = true;
            else std::this_thread::yield();
        }
        return helped;
    }

private:
    // Looks at a counter before the core is offered to others: some tens of microseconds.
    static constexpr int patience = 50'000;

    bool take_part() {
        int part = unclaimed_.load(std::memory_order_relaxed);
        while (part > 0)
            if (unclaimed_.compare_exchange_weak(part, part - 1, std::memory_order_acquire))
                return run(part), true;
        return false;
    }

    void run(int part) {
        try {
            call_(job_, part);
        } catch (...) {
            std::lock_guard lock(mutex_);
            failure_ = std::current_exception();
        }
        unfinished_.fetch_sub(1, std::memory_order_release);
    }

    const int size_;
    const void* job_ = nullptr;
    void (*call_)(const void*, int) = nullptr;
    std::atomic<int> unclaimed_{0}, unfinished_{0};
    std::mutex mutex_;
    std::exception_ptr failure_;
};

}  // namespace dcjilp
