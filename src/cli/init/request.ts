export interface InitRequest {
  yes?: boolean;
  action?: string;
  bot?: boolean;
  hooks?: boolean;
  force?: boolean;
  dryRun?: boolean;
}
