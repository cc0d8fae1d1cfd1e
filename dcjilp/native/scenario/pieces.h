// Rows of extremities as chains of pieces, so that a change need not renumber a long row.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

namespace dcjilp {

// Piece p is read forwards as 2p and backwards as 2p + 1. A row of n has about sqrt(n) pieces at
// most. Each row has a key, and an extremity that is in no row has the key -1.
class Pieces {
public:
    using Number = std::intptr_t;
    using Row = std::vector<Number>;
    struct Chain : std::vector<Number> {
        using std::vector<Number>::vector;
        Chain turned() const {
            Chain other(rbegin(), rend());
            for (Number& entry : other) entry ^= 1;
            return other;
        }
    };

    explicit Pieces(std::size_t extremities) : homes_(extremities), pieces_(1) {}

    Number key(Number x) const { return pieces_[home(x).piece].key; }

    Number place(Number x) const {
        const Piece& piece = pieces_[home(x).piece];
        return piece.origin + piece.sign * home(x).rank;
    }

    // How many extremities have been read or numbered so far.
    Number work() const { return work_; }

    // Of a row, which is not read beyond those places.
    Row part(Number key, Number start, Number end) {
        Row row;
        row.reserve(std::max<Number>(end - start, 0));
        Number at = 0;
        for (Number entry : chains_.at(key)) {
            if (at >= end) break;
            append(row, entry, std::max<Number>(start - at, 0), std::min(end - at, length(entry)));
            at += length(entry);
        }
        return row;
    }

    Row read(const Chain& chain) {
        Row row;
        for (Number entry : chain) append(row, entry, 0, length(entry));
        return row;
    }

    // A new piece, which takes its extremities from any other.
    Number piece_of(Row row) {
        const int piece = static_cast<int>(pieces_.size()), size = static_cast<int>(row.size());
        for (int rank = 0; rank < size; ++rank) homes_.at(row[rank]) = {piece, rank};
        pieces_.push_back({{row.begin(), row.end()}, 0, size});
        work_ += size;
        return 2 * piece;
    }

    // A row in parts, at rising places. It is unusable until they are `put` somewhere.
    std::vector<Chain> cut(Number key, const std::vector<Number>& places) {
        std::vector<Chain> parts(places.size() + 1);
        std::size_t next = 0;
        Number at = 0;
        for (Number entry : chains_.at(key)) {
            for (; next < places.size() && places[next] < at + length(entry); ++next) {
                if (places[next] <= at) continue;
                const auto [left, right] = split(entry, places[next] - at);
                parts[next].push_back(left);
                entry = right, at = places[next];
            }
            parts[next].push_back(entry);
            at += length(entry);
        }
        return parts;
    }

    // Make this chain a row, and return its length. An empty row is gone.
    Number put(Number key, Chain chain) {
        Number size = 0;
        for (Number entry : chain) size += length(entry);
        if (chain.size() > FEW + std::sqrt(size)) {
            const Number merged = piece_of(read(chain));
            for (Number entry : chain) pieces_[entry >> 1] = {};
            chain = {merged};
        }
        Number at = 0;
        for (Number entry : chain) {
            Piece& piece = pieces_[entry >> 1];
            piece.key = key, piece.sign = entry & 1 ? -1 : 1;
            piece.origin = entry & 1 ? at + piece.end - 1 : at - piece.begin;
            at += length(entry);
        }
        if (chain.empty()) chains_.erase(key);
        else chains_[key] = std::move(chain);
        return size;
    }

private:
    // So few pieces cost no more than one, and so are never merged.
    static constexpr int FEW = 32;

    struct Home {
        int piece = 0, rank = 0;
    };
    // It has the ranks from `begin` to `end`. A place is its `origin` plus `sign` times the rank.
    struct Piece {
        std::vector<int> by_rank;
        Number begin = 0, end = 0, key = -1, sign = 0, origin = -1;
    };

    // As in NumPy, -1 is the last: callers look up telomeres too, and ignore the answer.
    const Home& home(Number x) const { return homes_.at(x < 0 ? x + homes_.size() : x); }

    Number length(Number entry) const {
        const Piece& piece = pieces_.at(entry >> 1);
        return piece.end - piece.begin;
    }

    void append(Row& row, Number entry, Number from, Number to) {
        const Piece& piece = pieces_[entry >> 1];
        for (Number at = from; at < to; ++at, ++work_)
            row.push_back(piece.by_rank[entry & 1 ? piece.end - 1 - at : piece.begin + at]);
    }

    // Only the shorter half is numbered again.
    std::pair<Number, Number> split(Number entry, Number at) {
        const Number size = length(entry);
        const bool left = 2 * at < size;
        Row half;
        append(half, entry, left ? 0 : at, left ? at : size);
        Piece& kept = pieces_[entry >> 1];
        if (left != (entry & 1)) kept.begin += half.size();
        else kept.end -= half.size();
        const Number fresh = piece_of(std::move(half));
        return left ? std::pair(fresh, entry) : std::pair(entry, fresh);
    }

    std::vector<Home> homes_;  // by extremity
    std::vector<Piece> pieces_;
    std::unordered_map<Number, Chain> chains_;  // by key
    Number work_ = 0;
};

}  // namespace dcjilp
