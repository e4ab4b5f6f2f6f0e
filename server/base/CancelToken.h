#pragma once

#include <chrono>
#include <functional>
#include <memory>

namespace Countersign {

// A stop request shared by all copies of the token. Every member is safe on any thread.
class CancelToken
{
public:
    // Keeps a callback registered. Once it is destroyed, the callback is not running and never will.
    using Registration = std::shared_ptr<void>;

    CancelToken();

    void cancel() const;
    bool isCancelled() const;

    // The callback runs once, on the thread that cancels, or here and now if that has happened.
    // The event loop cancels too, so it must not block.
    [[nodiscard]] Registration onCancel(std::function<void()> callback) const;

    // False if the sleep was cut short by a cancellation.
    bool sleepFor(std::chrono::milliseconds duration) const;

private:
    struct State;
    std::shared_ptr<State> m_state;
};

} // namespace Countersign
