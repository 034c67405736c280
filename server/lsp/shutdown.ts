// After `shutdown` the protocol allows only `exit`. The library leaves that rule to the server.
import {
  ErrorCodes,
  ExitNotification,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
} from 'vscode-languageserver';

/** A strategy cannot reply, so it passes a late request on under this name. */
const TOO_LATE = 'sectree/tooLate';

export class ShutdownGate implements MessageStrategy {
  private isClosed = false;

  close(connection: Connection): void {
    this.isClosed = true;
    connection.onRequest(
      TOO_LATE,
      () => new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.'),
    );
  }

  readonly handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (!this.isClosed) return next(message);
    if (Message.isRequest(message)) return next({ ...message, method: TOO_LATE } as Message);
    if (!Message.isNotification(message) || message.method === ExitNotification.method)
      return next(message);
  };
}
