// Best-first branch and bound on one component: the paper's Algorithm 1, with stronger bounds.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <set>

#include "distance/search/branching.h"
#include "distance/search/effort.h"
#include "distance/search/frontier.h"
#include "distance/search/keeping.h"
#include "distance/solutions/anneal.h"

namespace dcjilp {

struct Settings {
    std::uint64_t seed = 0;
    int relax_from = 9;      // on fewer open copies, branching is quicker than the relaxation
    int threads_from = 40;   // nor do fewer repay starting a thread
    bool heuristics = true;  // without them, a bound that is too high shows as a wrong answer
    tuning::Tables tables;
    std::size_t memory = 200 << 20;  // bytes of open nodes before the search turns depth first
};

// Any thread may read or improve the interval and the solution, also during a run.
class Search {
public:
    Search(Graph graph, Settings settings);

    const Graph& graph() const { return graph_; }
    int lower() const { return lower_; }
    int upper() const { return upper_; }
    bool solved() const { return lower_ >= upper_; }
    Fates solution() const;

    // What another solver found. `fates` must obey the model, and `bound` must be proved.
    void offer(const Fates& fates);
    void raise_lower(int bound);

    // A first short run of annealing.
    void anneal(const Stop& stop);
    // Solves the root's relaxation.
    void bound(const Stop& stop, int threads) { run(stop, threads, 0); }
    // Goes on until the search has branched this many more times.
    void run(const Stop& stop, int threads, std::int64_t nodes);
    static constexpr std::int64_t unlimited = std::int64_t{1} << 62;

    // The walks of some reward that a solution as good as the best can have, unless over `limit`.
    std::optional<std::vector<Walk>> walks(const Stop& stop, std::size_t limit) const;

private:
    class Expansion;
    struct Exemplars {
        explicit Exemplars(const Graph& graph) : space(graph), branching(space.picks) {}

        PickSpace space;
        KeepBranching branching;
    };

    void work(const Stop& stop, Stop& finished, std::int64_t last_node, Team& team);
    void expand_next(std::unique_lock<std::mutex>& lock, Team& team, const Stop& stop);
    bool anneal_a_while(std::unique_lock<std::mutex>& lock);
    void book_bound(std::int64_t work, double bound);
    void update_lower();
    // The most half units that a better solution can have, with a margin for rounding errors.
    double cutoff() const { return 2.0 * (upper_ - 1) + 1e-4; }

    const Graph graph_;
    const Settings settings_;
    std::atomic<int> lower_, upper_;
    std::atomic<std::int64_t> nodes_{0};
    const Guide guide_;
    Branching branching_;
    std::unique_ptr<Exemplars> exemplars_;  // if the root, before it branched, chose the picks

    mutable std::mutex mutex_;  // for all that follows
    std::condition_variable changed_;
    Fates best_;
    Frontier frontier_;
    std::multiset<int> working_;  // the bounds of the nodes that threads hold
    std::shared_ptr<const Packing> root_packing_;
    bool root_relaxed_ = false;
    EffortSplit effort_;
    double booked_bound_;  // the best so far, in half units
    std::vector<std::unique_ptr<Annealer>> paused_;
    int anneals_ = 0;  // the runs begun
};

}  // namespace dcjilp
