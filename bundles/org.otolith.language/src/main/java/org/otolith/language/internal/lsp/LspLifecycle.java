package org.otolith.language.internal.lsp;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/**
 * Lets a client's messages through only between initialize and shutdown, as the protocol demands.
 */
final class LspLifecycle {
  private enum Stage {
    STARTING,
    SERVING,
    SHUT_DOWN
  }

  // Only the thread that reads the client's messages uses the stage.
  private Stage stage = Stage.STARTING;
  private volatile @Nullable MessageConsumer client;

  /**
   * Wraps both directions of a connection. The one towards the client is kept for sending refusals.
   */
  MessageConsumer guard(MessageConsumer consumer) {
    if (!(consumer instanceof RemoteEndpoint)) {
      client = consumer;
      return consumer;
    }
    return message -> {
      if (message instanceof RequestMessage request) {
        admit(request.getMethod())
            .ifPresentOrElse(error -> refuse(request, error), () -> consumer.consume(request));
      } else if (stage == Stage.SERVING
          || !(message instanceof NotificationMessage notification)
          || notification.getMethod().equals("exit")) {
        consumer.consume(message);
      }
    };
  }

  /** Moves to the stage that a request starts, or returns why the request is refused. */
  private Optional<ResponseError> admit(String method) {
    boolean initialize = method.equals("initialize");
    if (stage == Stage.STARTING && !initialize) {
      return Optional.of(
          new ResponseError(ResponseErrorCode.ServerNotInitialized, "send initialize first", null));
    }
    if (stage == Stage.SHUT_DOWN || (stage == Stage.SERVING && initialize)) {
      return Optional.of(
          new ResponseError(
              ResponseErrorCode.InvalidRequest,
              stage == Stage.SERVING
                  ? "the server is initialized already"
                  : "the server has shut down; send exit",
              null));
    }
    stage = method.equals("shutdown") ? Stage.SHUT_DOWN : Stage.SERVING;
    return Optional.empty();
  }

  private void refuse(RequestMessage request, ResponseError error) {
    ResponseMessage response = new ResponseMessage();
    response.setRawId(request.getRawId());
    response.setError(error);
    Objects.requireNonNull(client).consume(response);
  }
}
