#include "distance/search/search.h"

#include <future>

#include "distance/bounds/counting.h"
#include "distance/graph/reduce.h"
#include "distance/graph/score.h"
#include "distance/search/expansion.h"
#include "distance/solutions/anneal.h"

namespace dcjilp {

Search::Search(Graph graph, Settings settings)
    : graph_(std::move(graph)),
      settings_(settings),
      lower_(counting_bound(graph_)),
      best_(complete(graph_, {})),
      frontier_(settings.memory) {
    upper_ = tally(graph_, best_).distance();
    frontier_.push({{Fates(graph_.copies(), OPEN), {}}, nullptr, lower_});
}

Fates Search::solution() const {
    std::lock_guard lock(mutex_);
    return best_;
}

void Search::offer(const Fates& fates) {
    const int distance = tally(graph_, fates).distance();
    std::lock_guard lock(mutex_);
    if (distance >= upper_) return;
    best_ = fates, upper_ = distance;
    frontier_.drop_from(distance);
    update_lower();
}

void Search::raise_lower(int bound) {
    std::lock_guard lock(mutex_);
    lower_ = std::max<int>(lower_, bound);
}

void Search::update_lower() {
    int least = upper_;
    if (!frontier_.empty()) least = std::min(least, frontier_.least_bound());
    if (!working_.empty()) least = std::min(least, *working_.begin());
    lower_ = std::max<int>(lower_, least);
}

void Search::anneal(const Stop& stop) {
    const std::int64_t run = anneals_++;
    Random random(mix(settings_.seed) + std::uint64_t(run));
    const auto& tuned = tuning::annealing;
    const std::int64_t moves = tuned.first_moves << std::min<std::int64_t>(run, tuned.doublings);
    const Schedule schedule{moves * graph_.copies(), tuned.hot, tuned.cold};
    const auto [fates, work] = dcjilp::anneal(graph_, solution(), schedule, random, [&](int best) {
        return best <= lower_ || solved() || stop.reached();
    });
    anneal_work_ += work;
    offer(fates);
}

void Search::run(const Stop& stop, int threads, std::int64_t nodes) {
    const std::int64_t last_node = nodes_ + nodes;
    const int team = graph_.copies() >= settings_.threads_from ? threads : 1;
    Stop finished(Stop::forever, &stop);
    const auto share = [&] {
        try {
            work(stop, finished, last_node, team);
        } catch (...) {
            finished.request();
            throw;
        }
    };
    std::vector<std::future<void>> others;
    for (int k = 1; k < team; ++k) others.push_back(std::async(std::launch::async, share));
    share();
    for (auto& other : others) other.get();
}

// The work that annealing gets for each unit that the bounds get. The further a proof is, the
// less branching adds to the bound, and the more there is to gain from a better solution.
double Search::anneal_share(bool idle) const {
    const int gap = upper_ - lower_, near_gap = tuning::nodes.near_gap;
    if (!root_relaxed_) return idle || gap > near_gap ? 1 : 0.125;
    return gap <= near_gap ? 0.125 : gap <= 3 * near_gap ? 1 : 4;
}

void Search::work(const Stop& stop, Stop& finished, std::int64_t last_node, int team) {
    std::unique_lock lock(mutex_);
    while (!solved() && !finished.reached() && !(root_relaxed_ && nodes_ >= last_node)) {
        const bool idle = frontier_.empty();
        if (settings_.heuristics &&
            double(anneal_work_) < anneal_share(idle) * double(bound_work_)) {
            lock.unlock();
            anneal(finished);
            lock.lock();
            continue;
        }
        if (idle) {
            changed_.wait_for(lock, std::chrono::milliseconds(20));
            continue;
        }
        Node node = frontier_.pop();
        const auto held = working_.insert(node.bound);
        if (!node.packing) node.packing = root_packing_;
        const int threads = node.depth == 0 ? team : 1;
        lock.unlock();
        std::vector<Node> next = Expansion(*this, std::move(node), threads, stop).run();
        lock.lock();
        working_.erase(held);
        for (Node& child : next) {
            if (child.depth == 0) root_packing_ = child.packing;
            root_relaxed_ |= child.relaxed || child.depth > 0;
            if (frontier_.full() && &child != &next.back()) child.packing = nullptr;
            if (child.bound < upper_) frontier_.push(std::move(child));
        }
        update_lower();
        changed_.notify_all();
    }
    finished.request();
    changed_.notify_all();
}

std::optional<std::vector<Walk>> Search::walks(const Stop& stop, std::size_t limit) const {
    std::unique_lock lock(mutex_);
    const auto packing = root_packing_;
    lock.unlock();
    const Restriction none{Fates(graph_.copies(), OPEN), {}};
    Packing start = packing ? *packing : Packing{};
    start.cuts.clear();  // they may rest on variables that the root's own restriction dropped
    Relaxation relaxation(graph_, none, std::move(start));
    for (int round = 0; packing && round < 8 && relaxation.doubt() > 0.05; ++round)
        if (!relaxation.round({200, 0.01}, stop)) return std::nullopt;
    return relaxation.walks_within(cutoff() + 2, limit, stop);
}

}  // namespace dcjilp
