import { call } from "./calls";
import { asLuaError, operationError, protection, type LuaError } from "./errors";
import { metatableOf } from "./metatables";
import { finished, invoke } from "./twins";
import { truthy, type Resumable, type Value } from "./values";

/**
 * The running coroutine's unclosed values, and the message handler that stands for "nobody in this coroutine catches".
 * A coroutine that is suspended, or that an error ended, keeps its values open until it is closed itself.
 */
export const closing: { pending: Closer[] | undefined; lastHandler: Value } = {
  pending: undefined,
  lastHandler: undefined,
};

/** A to-be-closed value: `try { … } catch (error) { throw closer.failed(error) } finally { closer.close() }`. */
export class Closer {
  private error: Value = undefined;
  private hasFailed = false;
  private isPostponed = false;

  constructor(private readonly value: Value) {
    if (truthy(value)) closing.pending?.push(this);
  }

  failed(thrown: unknown): LuaError {
    const error = asLuaError(thrown);
    if (!truthy(this.value)) return error;
    this.error = error.luaValue;
    this.hasFailed = true;
    this.isPostponed = closing.pending !== undefined && protection.handler === closing.lastHandler;
    return error;
  }

  close(): void {
    if (!this.release()) return;
    if (this.hasFailed) this.closeUnwinding();
    else this.closeWith(this.error);
  }

  /** The stack knows this method and `closeWith` by their names. */
  private closeUnwinding(): void {
    this.closeWith(this.error);
  }

  closeTwin(): Resumable {
    if (!this.release()) return finished(undefined);
    return this.hasFailed ? this.closeUnwindingTwin() : invoke(this.handler(), this.value, this.error);
  }

  private *closeUnwindingTwin(): Resumable {
    return yield* invoke(this.handler(), this.value, this.error);
  }

  closeWith(error: Value): void {
    call(this.handler())(this.value, error);
  }

  /** Whether the value is to be closed now. */
  private release(): boolean {
    if (!truthy(this.value) || this.isPostponed) return false;
    closing.pending?.splice(closing.pending.lastIndexOf(this));
    return true;
  }

  private handler(): Value {
    return metatableOf(this.value)?.$__close ?? operationError("attempt to call a nil value (metamethod 'close')");
  }
}

/** For a loop without a closing value. It has no state, so all share it. */
export const nothingToClose = /* @__PURE__ */ new Closer(undefined);

export function toClose(value: Value, name: string): Closer {
  if (truthy(value) && metatableOf(value)?.$__close === undefined) {
    operationError(`variable '${name}' got a non-closable value`);
  }
  return new Closer(value);
}
