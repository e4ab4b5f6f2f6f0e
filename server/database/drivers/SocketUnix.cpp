#include "server/database/drivers/Socket.h"

#include <QDir>

#include <fcntl.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#ifdef Q_OS_LINUX
#include <linux/tcp.h>
#endif

namespace Countersign::Db {
namespace {

// `ask` is getsockname or getpeername. Anything but an internet socket gives -1.
int portOf(int descriptor, int (*ask)(int, sockaddr *, socklen_t *))
{
    sockaddr_in6 address{}; // IPv4 keeps its port in the same place
    socklen_t size = sizeof address;
    const bool known = ask(descriptor, reinterpret_cast<sockaddr *>(&address), &size) == 0
                       && (address.sin6_family == AF_INET || address.sin6_family == AF_INET6);
    return known ? ntohs(address.sin6_port) : -1;
}

} // namespace

std::optional<int> Socket::find(int ownPort, int serverPort)
{
    const QStringList open = QDir(QStringLiteral("/dev/fd")).entryList(QDir::System, QDir::Unsorted);
    for (const QString &name : open) {
        const int descriptor = name.toInt();
        if (portOf(descriptor, &::getsockname) == ownPort && portOf(descriptor, &::getpeername) == serverPort)
            return descriptor;
    }
    return std::nullopt;
}

Socket::Socket(int descriptor)
    : m_descriptor(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0))
{
}

Socket::~Socket()
{
    if (m_descriptor >= 0)
        ::close(m_descriptor);
}

bool Socket::hasInput(std::chrono::milliseconds patience) const
{
    pollfd request{m_descriptor, POLLIN, 0};
    return ::poll(&request, 1, int(patience.count())) > 0;
}

void Socket::shutDown() const
{
    // Without this the kernel would go on taking rows for a while, and the server would go on sending.
    const linger reset{1, 0};
    ::setsockopt(m_descriptor, SOL_SOCKET, SO_LINGER, &reset, sizeof reset);
    ::shutdown(m_descriptor, SHUT_RDWR);
}

qint64 Socket::bytesReceived() const
{
#ifdef Q_OS_LINUX
    tcp_info counters{};
    socklen_t size = sizeof counters;
    if (::getsockopt(m_descriptor, IPPROTO_TCP, TCP_INFO, &counters, &size) == 0)
        return qint64(counters.tcpi_bytes_received);
#endif
    return 0;
}

} // namespace Countersign::Db
