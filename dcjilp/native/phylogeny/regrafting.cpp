#include "phylogeny/regrafting.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <utility>

namespace dcjilp::phylogeny {
namespace {

// From where an event more is often accepted to where it seldom is. Wider ranges do no better.
constexpr double HOT = 0.35, COLD = 0.18;
// In a sweep: an ancestor's nudges for each event around it, and the chance of a shift of content.
constexpr double NUDGES = 0.5, SHIFTS = 0.2;
// A site's bound is loose, and more so where it is high, so it ranks sites only up to this noise.
constexpr double NOISE = 3, NOISE_AN_EVENT = 0.75;
// A subtree looks at so many branches around it and, half as often each time, at thrice as many.
constexpr int NEAREST_SCAN = 6;
// A nudge spreads over at most so many branches in a row, and to so many ancestors.
constexpr int FARTHEST_REACH = 7, MOST_CHANGED = 64;

using Link = Phylogeny::Link;

class Annealer {
public:
    Annealer(const Orders& orders, Phylogeny tree, Random& random, const Stop& stop)
        : orders_(orders),
          tree_(std::move(tree)),
          random_(random),
          stop_(stop),
          changes_(MOST_CHANGED) {
        for (int leaf = 0; leaf < tree_.leaves; ++leaf)
            unequal_ |= order(leaf).content != order(0).content;
    }

    Phylogeny& tree() { return tree_; }

    bool add_leaves(std::vector<int> leaves) {
        for (std::size_t at = 1; at < leaves.size(); ++at)
            std::swap(leaves[at], leaves[random_.below(static_cast<int>(at) + 1)]);
        links(leaves[0])[0] = {leaves[1], 0}, links(leaves[1])[0] = {leaves[0], 0};
        for (std::size_t at = 2; at < leaves.size(); ++at) {
            if (stop_.reached()) return false;
            const int leaf = leaves[at], sister = links(leaves[0])[0].node;
            const Site site = at == 2 ? Site{leaves[0], sister, 0}
                                      : find_site(leaf, leaves[0], sister, NONE, INT_MAX);
            draw_median(leaf, site);
            add_fork(leaf, site, median_);
        }
        keep_content_parsimonious();
        return true;
    }

    void keep_content_parsimonious() {
        if (unequal_) choose_content(nullptr, nullptr);
    }

    void add_twin(int leaf, int twin) {
        add_fork(leaf, {twin, links(twin)[0].node, 0}, Order(order(twin)));
    }

    // Leaves the best tree that it saw, or the last of those.
    void anneal(int sweeps) {
        const int nodes = static_cast<int>(tree_.forks.size());
        Phylogeny best = tree_;
        for (int sweep = 0; sweep < sweeps && !stop_.reached(); ++sweep) {
            temperature_ = HOT + (COLD - HOT) * (sweep + 1) / sweeps;
            for (int node = tree_.leaves; node < nodes; ++node) {
                regraft(node);
                for (double left = NUDGES * around(node) + random_.unit(); left >= 1; --left)
                    nudge(node);
            }
            keep_content_parsimonious();
            for (int node = tree_.leaves; unequal_ && node < nodes; ++node)
                if (random_.unit() < SHIFTS) shift_content(node);
            if (tree_.score <= best.score) best = tree_;
        }
        tree_ = std::move(best);
    }

private:
    // A branch for a subtree to join, and the least that this could add to the score.
    struct Site {
        int near, far;
        double least;
    };
    struct Visit {
        int node, from, value;
    };
    struct Change {
        int node;
        Order order;
    };

    Order& order(int node) { return tree_.forks[node].order; }
    std::array<Link, 3>& links(int node) { return tree_.forks[node].links; }
    Link& link(int node, int other) {
        auto& own = links(node);
        return own[own[0].node == other ? 0 : own[1].node == other ? 1 : 2];
    }
    bool is_leaf(int node) const { return tree_.is_leaf(node); }
    int around(int node) {
        return links(node)[0].length + links(node)[1].length + links(node)[2].length;
    }
    double draw_tolerance() { return -temperature_ * std::log(1 - random_.unit()); }

    int distance(const Order& one, const Order& other) {
        return one.draft ? orders_.distance(other, one) : orders_.distance(one, other);
    }
    void measure(int node) {
        for (Link& own : links(node)) {
            const int length = distance(order(node), order(own.node));
            tree_.score += length - own.length;
            link(own.node, node).length = own.length = length;
        }
    }

    void add_fork(int leaf, Site site, const Order& genome) {
        const int node = static_cast<int>(tree_.forks.size());
        tree_.forks.push_back({genome, {}});
        links(leaf)[0] = {node, 0};
        attach(node, leaf, site);
    }
    // The branch from `node` to `top` must count as 0 in the score.
    void attach(int node, int top, Site site) {
        tree_.score -= link(site.near, site.far).length;
        link(site.near, site.far) = link(site.far, site.near) = {node, 0};
        links(node) = {{{top, 0}, {site.near, 0}, {site.far, 0}}};
        measure(node);
    }

    // Looks at so many branches around the one between two nodes, which `skipped` may lie on.
    Site find_site(int top, int one, int other, int skipped, int branches) {
        const Order& own = order(top);
        // Two drafts have no distance here, so the nearer end speaks for the branch.
        const auto from = [&](int node, int otherwise) {
            return own.draft && order(node).draft ? otherwise : distance(order(node), own);
        };
        visits_.clear();
        if (is_leaf(one)) std::swap(one, other);
        const int first = from(one, 0);
        visits_.push_back({one, skipped == NONE ? NONE : skipped, first});
        if (skipped != NONE) visits_.push_back({other, skipped, from(other, first)});
        Site best{NONE, NONE, 0};
        double lowest = INFINITY;
        for (std::size_t at = 0; at < visits_.size() && branches > 0; ++at) {
            const Visit near = visits_[at];
            for (const Link& far : links(near.node)) {
                if (far.node == NONE || far.node == near.from) continue;
                const bool same = far.length == 0 && !order(far.node).draft;
                const int apart = same ? near.value : from(far.node, near.value + far.length);
                const double least = (near.value + apart - far.length) / 2.0;
                const double rank = least + (NOISE + NOISE_AN_EVENT * least) * random_.unit();
                if (rank < lowest) lowest = rank, best = {near.node, far.node, least};
                if (!is_leaf(far.node)) visits_.push_back({far.node, near.node, apart});
                --branches;
            }
        }
        return best;
    }

    // Leaves it in `median_`, and returns its distance from the three.
    int draw_median(int top, Site site) {
        std::array<int, 3> three{site.near, site.far, top};
        std::swap(three[0], three[random_.below(3)]);
        if (order(three[0]).draft) three = {site.near, site.far, top};
        median_ = order(three[0]);
        orders_.to_median(median_, order(three[1]), order(three[2]), random_);
        int total = 0;
        for (int node : three) total += distance(median_, order(node));
        return total;
    }

    // Moves the ancestor, with one of its three subtrees, to another branch.
    void regraft(int node) {
        const int side = random_.below(3);
        const int top = links(node)[side].node, one = links(node)[(side + 1) % 3].node,
                  other = links(node)[(side + 2) % 3].node;
        if (is_leaf(one) && is_leaf(other)) return;
        const int closed = distance(order(one), order(other));
        const double budget = around(node) - closed + draw_tolerance();
        int branches = NEAREST_SCAN;
        while (branches < 2 * tree_.leaves && random_.below(2)) branches *= 3;
        const Site site = find_site(top, one, other, node, branches);
        if (site.least > budget) return;
        const int opened = link(site.near, site.far).length;
        if (draw_median(top, site) - opened > budget) return;
        tree_.score += closed - around(node);
        link(one, node) = {other, closed}, link(other, node) = {one, closed};
        link(top, node).length = 0;
        std::swap(order(node), median_);
        attach(node, top, site);
    }

    const Mates& draw_guide(int node) {
        int event = random_.below(around(node)), side = 0;
        while ((event -= links(node)[side].length) >= 0) ++side;
        return orders_.seen_from(order(node), order(links(node)[side].node), view_, random_);
    }

    // A step towards a neighbour: a DCJ, or two if the first leaves a circle too many.
    void nudge(int node) {
        if (around(node) == 0) return;
        const Mates &own = order(node).mates, &guide = draw_guide(node);
        differing_.resize(own.size());
        int count = 0;
        for (int e = 0, size = static_cast<int>(own.size()); e < size; ++e)
            differing_[count] = e, count += own[e] != guide[e];
        if (count == 0) return;
        const int u = differing_[random_.below(count)];
        int w = guide[u];
        while (w >= 0 && own[w] >= 0 && guide[own[w]] != own[u] && random_.below(2))
            w = guide[own[w]];
        changes_[0].node = node, changes_[0].order = order(node), changed_ = 1;
        Mates& mates = changes_[0].order.mates;
        steps_.clear();
        const auto step = [&](int e, int mate) {
            steps_.push_back({e, mates[e], mate, mate < 0 ? TELOMERE : mates[mate]});
            join(mates, e, mate);
        };
        step(u, w);
        if (!orders_.allowed(mates)) {
            const auto [e, mate] = orders_.mending(mates, draw_guide(node), random_);
            if (e == NONE) return;
            step(e, mate);
            if (mates == own || !orders_.allowed(mates)) return;
        }
        int reach = 0;
        while (reach < FARTHEST_REACH && random_.below(2)) reach = 2 * reach + 1;
        if (spread(0, NONE, reach) > draw_tolerance()) return;
        for (int at = 0; at < changed_; ++at)
            std::swap(order(changes_[at].node), changes_[at].order);
        for (int at = 0; at < changed_; ++at) measure(changes_[at].node);
    }

    // The rise on the branches of a changed ancestor. Those beyond it join in where that is better.
    int spread(int place, int from, int reach) {
        const Change& own = changes_[place];
        int total = 0;
        for (const Link& far : links(own.node)) {
            if (far.node == from) continue;
            int rise = distance(own.order, order(far.node)) - far.length;
            if (const int next = changed_; rise > 0 && reach > 0 && echo(far.node)) {
                const int beyond = distance(own.order, changes_[next].order) - far.length +
                                   spread(next, own.node, reach - 1);
                if (beyond < rise + random_.below(2)) rise = beyond;
                else changed_ = next;
            }
            total += rise;
        }
        return total;
    }

    // Adds the same steps in this node to the changes, if it has an adjacency that each cuts.
    bool echo(int node) {
        if (is_leaf(node) || changed_ == MOST_CHANGED) return false;
        Change& change = changes_[changed_];
        change.node = node, change.order = order(node);
        Mates& mates = change.order.mates;
        for (const auto [u, v, w, x] : steps_) {
            if (mates[u] == ABSENT || (w >= 0 && mates[w] == ABSENT)) return false;
            if (mates[u] != v && (w < 0 || mates[w] != x)) return false;
            join(mates, u, w);
        }
        return orders_.allowed(mates) && ++changed_;
    }

    // Where parsimony leaves the choice, the ancestors take a neighbour's counts of some families.
    void shift_content(int node) {
        const Order &own = order(node), &other = order(links(node)[random_.below(3)].node);
        if (own.content == other.content) return;
        const Content model = other.content, families = orders_.some_differing(own, other, random_);
        before_ = tree_;
        choose_content(&model, &families);
        if (tree_.score - before_.score > draw_tolerance()) std::swap(tree_, before_);
    }

    // Fitch's two passes, on all genes at once. Ties stay as they are, or in these `families` go to
    // the `model`. Both have only the first copies of a family, and so has the result.
    void choose_content(const Content* model, const Content* families) {
        visits_.clear();
        for (const auto& [node, above] : tree_.descent())
            if (!is_leaf(node)) visits_.push_back({node, above.node, 0});
        const std::size_t words = order(0).content.size();
        votes_.resize(tree_.forks.size() * words);
        const auto vote = [&](int node, std::size_t word) {
            const std::uint64_t genes = order(node).content[word];
            return is_leaf(node) ? Vote{genes, ~genes, 0} : votes_[node * words + word];
        };
        const auto children = [&](const Visit& visit) {
            const auto& own = links(visit.node);
            return Edge{own[own[0].node == visit.from ? 2 : 0].node,
                        own[own[1].node == visit.from ? 2 : 1].node};
        };
        for (auto visit = visits_.rbegin(); visit != visits_.rend(); ++visit)
            for (std::size_t word = 0; word < words; ++word) {
                const auto [left, right] = children(*visit);
                const Vote a = vote(left, word), b = vote(right, word);
                votes_[visit->node * words + word] = {(a.has | b.has) & ~(a.lacks | b.lacks),
                                                      (a.lacks | b.lacks) & ~(a.has | b.has),
                                                      (a.has & b.has) | (a.lacks & b.lacks)};
            }
        wanted_.resize(words);
        for (const Visit& visit : visits_) {
            Order& own = order(visit.node);
            for (std::size_t word = 0; word < words; ++word) {
                const Vote below = vote(visit.node, word);
                const std::uint64_t above = order(visit.from).content[word];
                const std::uint64_t opposed = (below.has & ~above) | (below.lacks & above);
                std::uint64_t liked = own.content[word];
                if (model) liked ^= (liked ^ (*model)[word]) & (*families)[word];
                wanted_[word] = above ^ (opposed & (below.firm | (liked ^ above)));
            }
            if (wanted_ == own.content) continue;
            take_content(visit.node);
        }
    }

    // From the nearest nodes that have it.
    void take_content(int node) {
        std::vector<Edge> donors{{node, NONE}};
        for (std::size_t at = 0; at < donors.size() && order(node).content != wanted_; ++at)
            for (const Link& far : links(donors[at].first))
                if (far.node != NONE && far.node != donors[at].second) {
                    orders_.conform(order(node), order(far.node), wanted_, random_);
                    donors.emplace_back(far.node, donors[at].first);
                }
        orders_.force(order(node).mates);
        measure(node);
    }

    // By gene: whether a subtree is cheaper if its top has it, or lacks it, and if by two changes.
    struct Vote {
        std::uint64_t has, lacks, firm;
    };

    Orders orders_;
    Phylogeny tree_, before_;
    Random& random_;
    const Stop& stop_;
    bool unequal_ = false;
    double temperature_ = 0;

    // Scratch space.
    std::vector<Change> changes_;
    int changed_ = 0;
    std::vector<Dcj> steps_;
    std::vector<Visit> visits_;
    std::vector<Vote> votes_;
    std::vector<int> differing_;
    Content wanted_;
    Order median_;
    Mates view_;
};

}  // namespace

Regrafting::Regrafting(const Problem& problem) : orders_(problem) {
    const int leaves = leaves_.leaves = static_cast<int>(problem.nodes.size()) - problem.ancestors;
    for (int leaf = 0; leaf < leaves; ++leaf) {
        leaves_.forks.push_back({orders_.of_leaf(problem.nodes[problem.ancestors + leaf]), {}});
        const Order& own = leaves_.forks.back().order;
        const auto twin = std::find_if(distinct_.begin(), distinct_.end(), [&](int earlier) {
            const Order& other = leaves_.forks[earlier].order;
            return !other.draft && own.content == other.content && !orders_.distance(own, other);
        });
        // Two equal leaves hang from an ancestor like them, and a tree needs three to start from.
        if (twin != distinct_.end() && !own.draft && orders_.allowed(own.mates) &&
            leaves - static_cast<int>(twins_.size()) > 3)
            twins_.emplace_back(leaf, *twin);
        else distinct_.push_back(leaf);
    }
}

std::optional<Phylogeny> Regrafting::grow(int sweeps, Random& random, const Stop& stop) const {
    Annealer annealer(orders_, leaves_, random, stop);
    if (!annealer.add_leaves(distinct_)) return std::nullopt;
    annealer.anneal(sweeps);
    return std::move(annealer.tree());
}

Phylogeny Regrafting::cross(const Phylogeny& one, const Phylogeny& other, Random& random) const {
    Orders orders = orders_;
    const Stop never;
    Annealer annealer(orders_, mosaic(one, other, orders), random, never);
    annealer.keep_content_parsimonious();
    return annealer.tree().score < one.score ? annealer.tree() : one;
}

Phylogeny Regrafting::completed(Phylogeny tree) const {
    Random unused(0);
    const Stop never;
    Annealer annealer(orders_, std::move(tree), unused, never);
    for (const auto& [leaf, twin] : twins_) annealer.add_twin(leaf, twin);
    return std::move(annealer.tree());
}

}  // namespace dcjilp::phylogeny
