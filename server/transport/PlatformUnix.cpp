#include "server/transport/Platform.h"

#include <QSocketNotifier>

#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

namespace Countersign {
namespace {

constexpr qsizetype stdinChunkBytes = 64 * 1024;
constexpr int firstPrivateDescriptor = 3;

std::array<int, 2> terminationPipe{-1, -1};

std::array<int, 2> makePipe()
{
    std::array<int, 2> ends{-1, -1};
    if (::pipe(ends.data()) == 0) {
        for (const int end : ends)
            ::fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    return ends;
}

void signalPipe(int writeEnd)
{
    const int savedErrno = errno;
    [[maybe_unused]] const ssize_t written = ::write(writeEnd, "", 1);
    errno = savedErrno;
}

bool shouldRetry()
{
    return errno == EINTR || errno == EAGAIN;
}

} // namespace

ProtocolStreams::ProtocolStreams()
    : m_input(::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, firstPrivateDescriptor))
    , m_output(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, firstPrivateDescriptor))
    , m_buffer(stdinChunkBytes, Qt::Uninitialized)
{
    const int nothing = ::open("/dev/null", O_RDWR);
    ::dup2(nothing, STDIN_FILENO);
    if (::dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        ::dup2(nothing, STDOUT_FILENO);
    if (nothing >= firstPrivateDescriptor)
        ::close(nothing);
    m_stopPipe = makePipe();
    std::signal(SIGPIPE, SIG_IGN);
#ifdef F_SETPIPE_SZ
    // A large result then goes out in one write, not in turns with its reader.
    constexpr int pipeBytes = 1024 * 1024;
    ::fcntl(m_output, F_SETPIPE_SZ, pipeBytes);
#endif
}

ProtocolStreams::~ProtocolStreams()
{
    for (const int descriptor : {m_input, m_output, m_stopPipe[0], m_stopPipe[1]})
        ::close(descriptor);
}

QByteArrayView ProtocolStreams::read()
{
    while (m_input >= 0) {
        std::array<pollfd, 2> watched{{{m_input, POLLIN, 0}, {m_stopPipe[0], POLLIN, 0}}};
        const int ready = ::poll(watched.data(), watched.size(), -1);
        if (watched[1].revents != 0)
            break;
        const ssize_t count = ready < 0 ? ready : ::read(m_input, m_buffer.data(), m_buffer.size());
        if (count >= 0)
            return {m_buffer.constData(), count};
        if (!shouldRetry())
            break;
    }
    return {};
}

void ProtocolStreams::stopReading()
{
    signalPipe(m_stopPipe[1]);
}

bool ProtocolStreams::write(QByteArrayView bytes)
{
    const std::scoped_lock lock(m_writeMutex);
    while (!bytes.isEmpty()) {
        const ssize_t count = ::write(m_output, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes = bytes.sliced(count);
        } else if (shouldRetry()) {
            pollfd watched{m_output, POLLOUT, 0};
            ::poll(&watched, 1, -1);
        } else {
            return false;
        }
    }
    return true;
}

void onTerminationRequest(QObject *context, std::function<void()> stop)
{
    terminationPipe = makePipe();
    auto *notifier = new QSocketNotifier(terminationPipe[0], QSocketNotifier::Read, context);
    QObject::connect(notifier, &QSocketNotifier::activated, context, [notifier, stop = std::move(stop)] {
        notifier->setEnabled(false);
        stop();
    });

    struct sigaction action = {};
    action.sa_handler = [](int) {
        std::ignore = ::signal(SIGTERM, SIG_DFL);
        std::ignore = ::signal(SIGINT, SIG_DFL);
        signalPipe(terminationPipe[1]);
    };
    action.sa_flags = SA_RESTART;
    ::sigaction(SIGTERM, &action, nullptr);
    ::sigaction(SIGINT, &action, nullptr);
}

void raiseOpenFileLimit()
{
    constexpr rlim_t wanted = 10240;
    rlimit limit{};
    if (::getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < wanted) {
        limit.rlim_cur = std::min(wanted, limit.rlim_max);
        ::setrlimit(RLIMIT_NOFILE, &limit);
    }
}

} // namespace Countersign
