import { Game } from "./lua/Game.lua";
import { Rock } from "./lua/Rock.lua";

/** A Lua class extended in TypeScript. The game's own calls reach these overrides. */
class GoldRock extends Rock {
  override colour = "#ffd75e";

  override Worth(): number {
    return 10 * super.Worth();
  }

  override Pieces(): Rock[] {
    return [];
  }
}

const LONGEST_STEP = 1 / 20;

const canvas = document.querySelector("canvas")!;
const pen = canvas.getContext("2d")!;
const held = new Set<string>();
const stars = Array.from({ length: 140 }, () => [Math.random(), Math.random(), Math.random()]);

function newGame(): Game {
  const seed = Number(new URLSearchParams(location.search).get("seed") ?? Date.now());
  const game = new Game(canvas.width, canvas.height, seed);
  game.onWave = (wave) => game.rocks.push(new GoldRock((wave * 230) % canvas.width, 120, 1));
  return game;
}

function show(id: string, text: string): void {
  document.getElementById(id)!.textContent = text;
}

let game = newGame();
let previous: number | undefined;

function frame(now: number): void {
  const { ship } = game;
  ship.turning = Number(held.has("ArrowRight")) - Number(held.has("ArrowLeft"));
  ship.isThrusting = held.has("ArrowUp");
  ship.isFiring = held.has("Space");
  game.Update(Math.min((now - (previous ?? now)) / 1000, LONGEST_STEP));
  previous = now;

  pen.clearRect(0, 0, canvas.width, canvas.height);
  for (const [x, y, brightness] of stars) {
    pen.fillStyle = `rgb(200 215 255 / ${brightness * 0.7})`;
    pen.fillRect(x * canvas.width, y * canvas.height, 1.5, 1.5);
  }
  game.Draw(pen);
  show("score", String(game.score));
  show("wave", String(game.wave));
  show("lives", "▲".repeat(game.lives));
  document.getElementById("over")!.hidden = game.lives > 0;
  requestAnimationFrame(frame);
}

addEventListener("keydown", (event) => {
  if (event.code === "Space" || event.code.startsWith("Arrow")) event.preventDefault();
  if (event.code === "Enter" && game.lives === 0) game = newGame();
  held.add(event.code);
});
addEventListener("keyup", (event) => held.delete(event.code));
addEventListener("blur", () => held.clear());
requestAnimationFrame(frame);
