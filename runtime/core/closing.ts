import { call } from "./calls";
import { asLuaError, operationError, type LuaError } from "./errors";
import { metatableOf } from "./metatables";
import { finished, invoke } from "./twins";
import { truthy, type Resumable, type Value } from "./values";

/** A to-be-closed value: `try { … } catch (error) { throw closer.failed(error) } finally { closer.close() }`. */
export class Closer {
  private error: Value = undefined;

  constructor(private readonly value: Value) {}

  failed(thrown: unknown): LuaError {
    const error = asLuaError(thrown);
    this.error = error.luaValue;
    return error;
  }

  close(): void {
    if (truthy(this.value)) call(this.handler())(this.value, this.error);
  }

  closeTwin(): Resumable {
    return truthy(this.value) ? invoke(this.handler(), this.value, this.error) : finished(undefined);
  }

  private handler(): Value {
    return metatableOf(this.value)?.$__close ?? operationError("attempt to call a nil value (metamethod 'close')");
  }
}

export function toClose(value: Value, name: string): Closer {
  if (truthy(value) && metatableOf(value)?.$__close === undefined) {
    operationError(`variable '${name}' got a non-closable value`);
  }
  return new Closer(value);
}
