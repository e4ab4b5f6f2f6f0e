#pragma once

#include "app/Gateway.h"

namespace Countersign {

class Console;
class MainWindow;

// The gateway, and a main window on it that has no views yet. For the GUI thread.
class ConsoleApplication
{
    Q_DISABLE_COPY_MOVE(ConsoleApplication)

public:
    // Fails when the configuration or the journal cannot be used. It contacts no database.
    static Result<std::unique_ptr<ConsoleApplication>> create(GatewayOptions options);
    // Lets the embedded server's running writes finish.
    ~ConsoleApplication();

    Gateway &gateway() { return *m_gateway; }
    Console &console() { return *m_console; }
    MainWindow &window() { return *m_window; }

private:
    ConsoleApplication(std::unique_ptr<Gateway> gateway, const GatewayOptions &options);

    std::unique_ptr<Gateway> m_gateway;
    std::unique_ptr<Console> m_console;
    std::unique_ptr<MainWindow> m_window;
};

} // namespace Countersign
