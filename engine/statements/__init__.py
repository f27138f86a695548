"""What a text says about the figures: its claims, and the figures that it quotes."""
