#include "distance/search/search.h"

#include <future>

#include "distance/bounds/counting.h"
#include "distance/graph/reduce.h"
#include "distance/graph/score.h"
#include "distance/search/expansion.h"

namespace dcjilp {

Search::Search(Graph graph, Settings settings)
    : graph_(std::move(graph)),
      settings_(settings),
      lower_(counting_bound(graph_)),
      guide_(graph_),
      best_(complete(graph_, {})),
      frontier_(settings.memory),
      booked_bound_(2.0 * lower_) {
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

void Search::book_bound(std::int64_t work, double bound) {
    std::lock_guard lock(mutex_);
    effort_.bounding.book(work, bound - booked_bound_);
    booked_bound_ = std::max(booked_bound_, bound);
}

// Runs double in length. Returns whether this one has ended.
bool Search::anneal_a_while(std::unique_lock<std::mutex>& lock) {
    const auto& tuned = tuning::annealing;
    if (paused_.empty()) {
        const std::int64_t moves = tuned.first_moves << std::min(anneals_, tuned.doublings);
        Cooling cooling = plain_cooling(graph_, moves * graph_.copies(), false);
        if (const auto& sifting = tuning::sifting;
            anneals_ >= sifting.plain_runs && suits_sifting(best_))
            cooling = {cooling.moves / sifting.fewer_moves, sifting.hot, sifting.cold, true};
        paused_.push_back(std::make_unique<Annealer>(graph_, guide_, best_, cooling,
                                                     mix(settings_.seed) + anneals_++));
    }
    std::unique_ptr<Annealer> annealer = std::move(paused_.back());
    paused_.pop_back();
    lock.unlock();
    const std::int64_t work = annealer->run(tuned.work_a_turn, lower_);
    const int gain = upper_ - annealer->best_distance();
    if (gain > 0) offer(annealer->best());
    lock.lock();
    effort_.annealing.book(work, 2 * gain);
    if (annealer->finished()) return true;
    paused_.push_back(std::move(annealer));
    return false;
}

void Search::anneal(const Stop& stop) {
    std::unique_lock lock(mutex_);
    while (!solved() && !stop.reached() && !anneal_a_while(lock)) continue;
}

void Search::run(const Stop& stop, int threads, std::int64_t nodes) {
    const std::int64_t last_node = nodes_ + nodes;
    Team team(graph_.copies() >= settings_.threads_from ? threads : 1);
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
    for (int k = 1; k < team.size(); ++k) others.push_back(std::async(std::launch::async, share));
    share();
    for (auto& other : others) other.get();
}

void Search::work(const Stop& stop, Stop& finished, std::int64_t last_node, Team& team) {
    constexpr std::chrono::microseconds turn(200);  // between looks at what else there is to do
    std::unique_lock lock(mutex_);
    while (!solved() && !finished.reached() && !(root_relaxed_ && nodes_ >= last_node)) {
        // The root cannot be shared as nodes are, so it is kept going while others anneal.
        const bool root_waits = nodes_ == 0 && team.size() > 1 && !frontier_.empty();
        if (settings_.heuristics && !root_waits && effort_.annealing_is_due(upper_ - lower_)) {
            anneal_a_while(lock);
        } else if (!frontier_.empty()) {
            expand_next(lock, team, stop);
        } else if (nodes_ == 0) {
            lock.unlock();
            team.help(turn);
            lock.lock();
        } else {
            changed_.wait_for(lock, 100 * turn);
        }
    }
    finished.request();
    changed_.notify_all();
}

void Search::expand_next(std::unique_lock<std::mutex>& lock, Team& team, const Stop& stop) {
    Node node = frontier_.pop();
    const auto held = working_.insert(node.bound);
    if (!node.packing) node.packing = root_packing_;
    Team alone;
    Team& helpers = node.depth == 0 ? team : alone;
    lock.unlock();
    std::vector<Node> next = Expansion(*this, std::move(node), helpers, stop).run();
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

std::optional<std::vector<Walk>> Search::walks(const Stop& stop, std::size_t limit) const {
    std::unique_lock lock(mutex_);
    const auto packing = root_packing_;
    lock.unlock();
    const Restriction none{Fates(graph_.copies(), OPEN), {}};
    Packing start = packing ? *packing : Packing{};
    start.cuts.clear();  // they may rest on variables that the root's own restriction dropped
    Team alone;
    Relaxation relaxation(graph_, none, std::move(start));
    for (int round = 0; packing && round < 8 && relaxation.doubt() > 0.05; ++round)
        if (!relaxation.round({200, 0.01}, alone, stop)) return std::nullopt;
    return relaxation.walks_within(cutoff() + 2, limit, stop);
}

}  // namespace dcjilp
