#pragma once

#include "server/base/Error.h"
#include "server/base/Literals.h"

#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

namespace Countersign {

// A value, or the reason that there is none. Stands in for std::expected, which is C++23.
template<typename T = void, typename E = Error>
class [[nodiscard]] Result
{
public:
    template<
        typename U = T,
        typename = std::enable_if_t<
            std::is_convertible_v<
                U &&, T> && !std::is_same_v<std::decay_t<U>, E> && !std::is_same_v<std::decay_t<U>, Result>>>
    Result(U &&value) // NOLINT(bugprone-forwarding-reference-overload): constrained above
        : m_state(std::in_place_index<0>, std::forward<U>(value))
    {
    }
    Result(E error)
        : m_state(std::in_place_index<1>, std::move(error))
    {
    }

    bool ok() const { return m_state.index() == 0; }
    explicit operator bool() const { return ok(); }

    T &operator*() & { return std::get<0>(m_state); }
    const T &operator*() const & { return std::get<0>(m_state); }
    T operator*() && { return std::get<0>(std::move(m_state)); }
    T *operator->() { return &std::get<0>(m_state); }
    const T *operator->() const { return &std::get<0>(m_state); }

    T valueOr(T fallback) const { return ok() ? **this : std::move(fallback); }
    const E &error() const { return std::get<1>(m_state); }

private:
    std::variant<T, E> m_state;
};

// `return {};` is success.
template<typename E>
class [[nodiscard]] Result<void, E>
{
public:
    Result() = default;
    Result(E error)
        : m_error(std::move(error))
    {
    }

    bool ok() const { return !m_error; }
    explicit operator bool() const { return ok(); }
    const E &error() const { return m_error.value(); }

private:
    std::optional<E> m_error;
};

} // namespace Countersign

// Returns the expression's error, if it has one, from the enclosing function.
#define RETURN_IF_ERROR(...)                                                                                 \
    do {                                                                                                     \
        if (const auto &checkedResult = (__VA_ARGS__); !checkedResult)                                       \
            return checkedResult.error();                                                                    \
    } while (false)

// The same, keeping the value: ASSIGN_OR_RETURN(const Table table, catalog.table(name));
#define ASSIGN_OR_RETURN(declaration, ...)                                                                   \
    COUNTERSIGN_ASSIGN_OR_RETURN(COUNTERSIGN_JOIN(assignedResult, __LINE__), declaration, __VA_ARGS__)

// NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot be put in parentheses
#define COUNTERSIGN_ASSIGN_OR_RETURN(result, declaration, ...)                                               \
    auto result = (__VA_ARGS__);                                                                             \
    if (!result)                                                                                             \
        return result.error();                                                                               \
    declaration = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define COUNTERSIGN_JOIN(a, b) COUNTERSIGN_JOIN_EXPANDED(a, b)
#define COUNTERSIGN_JOIN_EXPANDED(a, b) a##b
