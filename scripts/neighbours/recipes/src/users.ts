// Stands for the reader's own password check.
export async function isPasswordOf(name: string, password: string): Promise<boolean> {
  return password === `password of ${name}`;
}
